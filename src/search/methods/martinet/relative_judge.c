/* The tests of a polynomial over a base, from the cheapest on. */
#include "search/bounds/bounds.h"
#include "base/assert.h"
#include "search/methods/martinet/relative_plan.h"

/* The order O_k[x]/(f) has the discriminant (disc k)^m times the norm of disc f. */
bool relative_judge(const relative_work_unit *u, double centred_norm)
{
    const relative_plan *plan = u->plan;
    const relative_base *b = (const relative_base *)u->base;
    const int128 signed_norm = relative_disc_norm(&u->f, u->base);
    const uint128 norm = signed_norm < 0 ? -(uint128)signed_norm : (uint128)signed_norm;
    const int sign = (signed_norm < 0) == (b->row.disc < 0 && u->f.degree % 2 == 1) ? 1 : -1;
    const double part = relative_base_part(b, plan->degree), size = (double)norm * part;
    const double least =
        martinet_least_disc(plan->degree, b->field.degree,
                            options_base_disc(plan->options, b->field.disc), fmax(centred_norm, 0));
    const disc_window window = {fmax(plan->window.least, least), plan->window.most};
    ASSERT(b->most_norm < 0x1p127);
    worker_end_stage(u->worker, RELATIVE_STAGE_POLYS, 1);
    if (sign == range_unwanted_sign(u->worker->range) || (double)norm > b->most_norm ||
        size * (1 + 1e-9) < window.least)
        return true;
    const double square_part = index_square_part(norm, fmax(1, window.least / part), &plan->indices,
                                                 u->worker->options->kernel);
    const bool passes = square_part == 0 || square_part_suffices(size, square_part, window);
    worker_end_stage(u->worker, RELATIVE_STAGE_SQUARES, passes);
    if (!passes)
        return true;
    fmpz_poly_t f;
    fmpz_t poly_disc, order_disc;
    fmpz_poly_init(f);
    fmpz_init(poly_disc);
    fmpz_init(order_disc);
    relative_absolute_poly(f, poly_disc, &u->f, u->base);
    fmpz_set_uiui(order_disc, (ulong)(norm >> 64), (ulong)norm);
    for (int i = 0; i < u->f.degree; i++)
        fmpz_mul_ui(order_disc, order_disc, (ulong)b->field.disc);
    const bool fits = found_may_want(plan->found, f, poly_disc) &&
                      (square_part == 0 ||
                       index_may_fit(f, poly_disc, order_disc, (uint64_t)square_part, window));
    worker_end_stage(u->worker, RELATIVE_STAGE_INDEX, fits);
    const bool ok = !fits || found_offer(plan->found, f, u->worker, u->st);
    fmpz_poly_clear(f);
    fmpz_clear(poly_disc);
    fmpz_clear(order_disc);
    return ok;
}
