/* The one place that knows which FLINT is installed: 2.9 with a separate Arb, or 3.x. */
#ifndef NFSH_BASE_FLINT_H
#define NFSH_BASE_FLINT_H

#include <stdio.h>

/* GMP comes first, or FLINT 3.2 hides its conversions to and from GMP's types. */
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_mat.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_mat.h>
#endif

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

/* sum += a * b, and sum -= a * b. FLINT 2.9's own functions for a signed word b can leave a zero
 * in GMP's form, which fmpz_is_zero denies; those for an unsigned word do not. */
static inline void integer_add_product(fmpz_t sum, const fmpz_t a, slong b)
{
    (b < 0 ? fmpz_submul_ui : fmpz_addmul_ui)(sum, a, b < 0 ? -(ulong)b : (ulong)b);
}

static inline void integer_subtract_product(fmpz_t sum, const fmpz_t a, slong b)
{
    (b < 0 ? fmpz_addmul_ui : fmpz_submul_ui)(sum, a, b < 0 ? -(ulong)b : (ulong)b);
}

#pragma GCC poison fmpz_addmul_si fmpz_submul_si

/* These can reach FLINT's quadratic sieve, which may never return. Use
 * arith/integer/prime_divisors.h. */
#pragma GCC poison fmpz_factor fmpz_factor_no_trial fmpz_factor_smooth qsieve_factor
#pragma GCC poison fmpz_euler_phi fmpz_moebius_mu fmpz_divisor_sigma

#endif
