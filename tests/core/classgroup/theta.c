/* The table of densities, which comes from convolutions, against the inverse Fourier transform. */
#include "classgroup/proof/analytic.h"
#include "../support.h"

/* The transform is below 1e-16 past the last frequency, and the step aliases only points that are
 * 64 pi apart. */
enum { STEPS_PER_UNIT = 32, FREQUENCIES = 48 * STEPS_PER_UNIT, PRECISION = 64 };

typedef struct {
    double log_size, angle;
} polar;

/* Gamma((1 + i w) / k) / Gamma(1 / k), the transform of a complex place for k = 1 and of a real one
 * for k = 2. */
static polar place_transform(double w, int k)
{
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, 1.0 / k, w / k);
    acb_lgamma(z, z, PRECISION);
    const polar value = {arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR) - lgamma(1.0 / k),
                         arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR)};
    acb_clear(z);
    return value;
}

TEST(the_densities_are_within_their_derived_error)
{
    static const int signatures[][2] = {{1, 0}, {0, 1},  {2, 0},  {1, 1},  {0, 2}, {3, 2},
                                        {8, 0}, {0, 12}, {24, 0}, {0, 32}, {64, 0}};
    static polar real[FREQUENCIES], paired[FREQUENCIES];
    static double densities[THETA_CELLS + 1];
    for (int j = 0; j < FREQUENCIES; j++) {
        real[j] = place_transform((double)j / STEPS_PER_UNIT, 2);
        paired[j] = place_transform((double)j / STEPS_PER_UNIT, 1);
    }
    for (size_t s = 0; s < sizeof signatures / sizeof *signatures; s++) {
        const int r1 = signatures[s][0], r2 = signatures[s][1];
        theta_densities(densities, r1, r1 + r2);
        for (int i = 0; i <= THETA_CELLS; i += 9) {
            const double u = THETA_LOWEST + (double)i / THETA_POINTS_PER_UNIT;
            double sum = 0.5;
            for (int j = 1; j < FREQUENCIES; j++)
                sum += exp(r1 * real[j].log_size + r2 * paired[j].log_size) *
                       cos(r1 * real[j].angle + r2 * paired[j].angle - u * j / STEPS_PER_UNIT);
            const double error = fabs(densities[i] - sum / (M_PI * STEPS_PER_UNIT));
            if (!(error < 1e-11))
                fail_msg("signature (%d, %d) is off by %g at %g", r1, r2, error, u);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_densities_are_within_their_derived_error)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
