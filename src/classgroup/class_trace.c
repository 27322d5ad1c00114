#include "classgroup/class_trace.h"

#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"

static void ideal_elements(poly_list *list, const ideal *A, const embedded_ring *F)
{
    fmpq_poly_t a;
    fmpq_poly_init(a);
    for (slong i = 0; i < F->degree; i++) {
        coordinates_to_element(a, matrix_row(A->basis, i), A->denominator, &F->ring);
        poly_list_push(list, a);
    }
    fmpq_poly_clear(a);
}

static void trace_relation(const relation *r, const embedded_ring *F)
{
    slong primes[MOST_PRIME_POWERS], exponents[MOST_PRIME_POWERS];
    for (int k = 0; k < r->length; k++) {
        primes[k] = r->powers[k].prime + 1;
        exponents[k] = r->powers[k].exponent;
    }
    fmpz *x = coordinate_vector(r->x, F->degree);
    fmpq_poly_t a;
    fmpq_poly_init(a);
    embedded_element(a, x, &(fmpz){1}, F);
    trace_step("relation", "element=Q primes=l exponents=l", a, (slong)1, primes, (slong)r->length,
               exponents, (slong)r->length);
    fmpq_poly_clear(a);
    _fmpz_vec_clear(x, F->degree);
}

void class_trace_relations(const collector *C)
{
    const embedded_ring *F = C->embedded;
    ideal A;
    ideal_init(&A, F->degree);
    for (slong i = 0; i < C->base.primes.length; i++) {
        poly_list basis = {0};
        const small_prime *P = C->base.primes.items + i;
        factor_base_ideal(&A, &C->base, i);
        ideal_elements(&basis, &A, F);
        trace_step("base prime", "p=i norm=i basis=Q", (slong)P->p, (slong)P->norm, basis.items,
                   basis.length);
        poly_list_clear(&basis);
    }
    ideal_clear(&A);
    for (slong i = 0; i < C->relations.length; i++)
        trace_relation(C->relations.items + i, F);
}

void class_trace_minimum(const fmpq_poly_t minimum, const ideal *J, int direction,
                         const embedded_ring *F)
{
    poly_list basis = {0};
    ideal_elements(&basis, J, F);
    trace_step("minimum", "direction=i minimum=Q basis=Q", (slong)direction + 1, minimum, (slong)1,
               basis.items, basis.length);
    poly_list_clear(&basis);
}
