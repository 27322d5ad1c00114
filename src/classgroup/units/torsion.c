#include "classgroup/units/torsion.h"

#include "classgroup/twisted.h"

typedef struct {
    embedded_ring *embedded;
    slong *order;
    fmpq_poly_struct *generator;
    double least_turns;
} torsion_search;

/* An integer this short is a root of unity. By Voutier's bound on Mahler's measure any other has a
 * T2 above n + 5e-6; man/methods/class-groups.md derives that. */
static void note_root(void *context, const fmpz *x)
{
    torsion_search *s = context;
    embedded_ring *F = s->embedded;
    double re = 0, im = 0;
    for (int i = 0; i < F->degree; i++) {
        re += fmpz_get_d(x + i) * F->rough[(ptrdiff_t)i * F->degree];
        im += fmpz_get_d(x + i) * F->rough[(ptrdiff_t)i * F->degree + 1];
    }
    const double turns = atan2(fabs(im), im < 0 ? -re : re) / (2 * M_PI);
    *s->order += 2;
    if (fabs(im) > 1e-6 && turns < s->least_turns) {
        s->least_turns = turns;
        embedded_element(s->generator, x, &(fmpz){im < 0 ? -1 : 1}, F);
    }
}

bool roots_of_unity(slong *order, fmpq_poly_t generator, embedded_ring *F, status *st)
{
    fmpq_poly_set_si(generator, -1);
    *order = F->r1 > 0 ? 2 : 0;
    if (F->r1 > 0)
        return true;
    torsion_search search = {F, order, generator, 0.5};
    twisted_lattice L;
    ideal ring;
    ideal_init(&ring, F->degree);
    const bool ok = twisted_init(&L, F, &ring, (const double[CLASS_MAX_DEGREE]){0}, st) &&
                    twisted_visit_short(&L, note_root, &search, st);
    twisted_clear(&L);
    ideal_clear(&ring);
    return ok;
}
