/* Baker's bound on planted solutions; conics, index and norm equations against plain searches. */
#include "../support.h"

#include "arith/lattice/linear.h"
#include "diophantine/baker.h"
#include "diophantine/conic.h"
#include "diophantine/index_equation.h"
#include "diophantine/index_search.h"
#include "diophantine/monogenic.h"
#include "diophantine/norm_equation.h"
#include "field/element.h"
#include "field/places.h"

/* Solves the unit equation of the polynomial of a^exponent, which leaves F with its units. */
static void solve_for_power(norm_form *F, binary_form *form, const number_field *K,
                            const fmpq_poly_t a, slong exponent)
{
    fmpq_poly_t f;
    fmpz_mat_t plane;
    point_list points = {0};
    status st;
    fmpq_poly_init(f);
    fmpz_mat_init(plane, 2, 2);
    fmpz_mat_one(plane);
    require(element_pow(f, a, exponent, K, &st));
    element_charpoly(f, f, K);
    form_init(form, K->degree);
    fmpq_poly_get_numerator(form->poly, f);
    norm_form_init(F, form, PROOF_IF_QUICK);
    require(unit_equation_solve(&points, F, plane, &st));
    fmpq_poly_clear(f);
    fmpz_mat_clear(plane);
    integer_list_clear(&points);
}

/* On the basis (2^v_bits, -1), (1, 0), where the point (0, 1) has v = 2^v_bits. */
static slong largest_bound(norm_form *F, slong v_bits)
{
    const slong n = F->form->degree;
    fmpq_poly_t first_row;
    fmpz_mat_t lattice;
    fmpq_poly_init(first_row);
    fmpz_mat_init(lattice, 2, 2);
    fmpz_one_2exp(fmpz_mat_entry(lattice, 0, 0), v_bits);
    fmpz_set_si(fmpz_mat_entry(lattice, 0, 1), -1);
    fmpz_one(fmpz_mat_entry(lattice, 1, 0));
    fmpq_poly_set_coeff_si(first_row, 1, 1);
    fmpq_poly_set_coeff_fmpz(first_row, 0, fmpz_mat_entry(lattice, 0, 0));
    unit_equation E = {.source = F, .lattice = lattice, .roots = _acb_vec_init(n)};
    form_restrict_init(&E.form, NULL, F->form, lattice);
    slong bits[CLASS_MAX_DEGREE], largest = 0;
    status st;
    factored_element denominator = {0};
    factored_push(&denominator, first_row, &(fmpz){1});
    require(baker_bounds(bits, &E, &(factored_element){0}, &denominator, &st));
    factored_clear(&denominator);
    for (slong root = 0; root < F->field->r1; root++)
        largest = FLINT_MAX(largest, bits[root]);
    form_clear(&E.form);
    _acb_vec_clear(E.roots, n);
    fmpq_poly_clear(first_row);
    fmpz_mat_clear(lattice);
    return largest;
}

/* Ordinary solutions lie outside the thin box, so they are found even if its line is wrong. If the
 * root is a high power of the unit x - 1, the solution (0, 1) lies inside. */
TEST(the_reduced_bound_covers_a_solution_on_the_line)
{
    enum { V_BITS = 40 };
    static const struct {
        const char *field;
        slong exponent;
    } cases[] = {{"x^3 - 2", 101},
                 {"x^3 - 3x^2 + 3", 303},
                 {"x^4 - 2", 101},
                 {"x^5 - 2", 101},
                 {"x^6 - 2", 101}};
    fmpq_poly_t unit;
    fmpq_poly_init(unit);
    fmpq_poly_set_coeff_si(unit, 1, 1);
    fmpq_poly_set_coeff_si(unit, 0, -1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        number_field *K = read_field(cases[i].field);
        binary_form form;
        norm_form F;
        solve_for_power(&F, &form, K, unit, cases[i].exponent);
        assert_in_range(largest_bound(&F, V_BITS), V_BITS + 1, V_BITS + 5);
        norm_form_clear(&F);
        form_clear(&form);
        field_release(K);
    }
    fmpq_poly_clear(unit);
}

/* Two pairs of conjugates of 2^125 x - x^2 have nearly the same imaginary part, so the order that
 * Arb gives them depends on the precision. */
TEST(the_roots_of_a_form_follow_the_places_of_its_units)
{
    number_field *K = read_field("x^6 - 2");
    binary_form form;
    norm_form F;
    fmpq_poly_t a;
    fmpq_poly_init(a);
    fmpq_poly_set_coeff_si(a, 2, -1);
    fmpz_one_2exp(a->coeffs + 1, 125);
    solve_for_power(&F, &form, K, a, 1);
    fmpz *x = _fmpz_vec_init(7);
    arb_ptr values = _arb_vec_init(6);
    acb_srcptr roots = field_places(F.field, 1);
    element_generator(a, F.field);
    embedded_coordinates(x, x + 6, a, &F.classes->embedded);
    embedded_values(values, &F.classes->embedded, x, 4000);
    for (slong i = 0; i < 6; i++)
        assert_true(arb_overlaps(values + i, i > 2 && i % 2 == 1 ? acb_imagref(roots + i - 1)
                                                                 : acb_realref(roots + i)));
    _fmpz_vec_clear(x, 7);
    _arb_vec_clear(values, 6);
    fmpq_poly_clear(a);
    norm_form_clear(&F);
    form_clear(&form);
    field_release(K);
}

static bool has_small_point(const fmpz_mat_t G)
{
    enum { REACH = 14, SIDE = 2 * REACH + 1 };
    for (slong code = SIDE * SIDE * SIDE / 2 + 1; code < (slong)SIDE * SIDE * SIDE; code++) {
        const slong w[3] = {code % SIDE - REACH, code / SIDE % SIDE - REACH,
                            code / SIDE / SIDE - REACH};
        slong value = 0;
        for (int k = 0; k < 9; k++)
            value += w[k / 3] * w[k % 3] * fmpz_get_si(fmpz_mat_entry(G, k / 3, k % 3));
        if (value == 0)
            return true;
    }
    return false;
}

TEST(a_conic_with_a_small_point_is_parametrised)
{
    fmpz_mat_t G, map, on_map;
    fmpz *dets = _fmpz_vec_init(2);
    fmpz_mat_init(G, 3, 3);
    fmpz_mat_init(map, 3, 3);
    fmpz_mat_init(on_map, 3, 3);
    int counts[2] = {0};
    for (int round = 0; round < rounds(500); round++) {
        for (int k = 0; k < 9; k++) {
            const slong entry = random_between(-9, 9) * (k % 4 == 0 ? 2 : 1);
            fmpz_set_si(fmpz_mat_entry(G, k / 3, k % 3), entry);
            fmpz_set_si(fmpz_mat_entry(G, k % 3, k / 3), entry);
        }
        fmpz_mat_det(dets, G);
        if (fmpz_is_zero(dets))
            continue;
        bool has_point = false;
        status st;
        require(conic_parametrise(&has_point, map, G, &st));
        counts[has_point]++;
        if (!has_point) {
            assert_false(has_small_point(G));
            continue;
        }
        /* On the map the form is a multiple of Y^2 - X Z. */
        gram_on_basis(on_map, G, map);
        fmpz_addmul_ui(fmpz_mat_entry(on_map, 1, 1), fmpz_mat_entry(on_map, 0, 2), 2);
        fmpz_zero(fmpz_mat_entry(on_map, 0, 2));
        fmpz_zero(fmpz_mat_entry(on_map, 2, 0));
        assert_true(fmpz_mat_is_zero(on_map));
        fmpz_mat_det(dets + 1, map);
        fmpz_mul_ui(dets + 1, dets + 1, 2);
        assert_int_equal(fmpz_cmpabs(dets, dets + 1), 0);
    }
    assert_true(counts[0] > 50 && counts[1] > 50);
    fmpz_mat_clear(G);
    fmpz_mat_clear(map);
    fmpz_mat_clear(on_map);
    _fmpz_vec_clear(dets, 2);
}

/* A cubic; any quartic; a dihedral one; then one of a family with the group V4, C4 or A4. */
static number_field *field_of_kind(int kind)
{
    const long a = random_between(-12, 12), b = random_between(1, 12),
               sign = 2 * random_between(0, 1) - 1;
    char text[100];
    status st;
    if (kind < 2)
        return random_field(3 + kind, 7, kind == 0 || b % 4 > 0);
    if (kind < 4)
        snprintf(text, sizeof text, "x^4 + %ld*x^2 + %ld", a, kind == 2 ? sign * b : b * b);
    else if (kind == 4)
        snprintf(text, sizeof text, "x^4 + %ld*(1 + %ld^2)*(2x^2 + %ld*%ld^2)", a / 3, b, a / 3, b);
    else if (sign > 0)
        snprintf(text, sizeof text, "x^4 + 18x^2 - 4*%ld*x + %ld^2 + 81", a, a);
    else
        snprintf(text, sizeof text, "%s",
                 b % 2 ? "x^4 - 2x^3 - 7x^2 + 6x + 11" : "x^4 - x^3 - 7x^2 + 2x + 9");
    number_field *K = field_read(text, &st);
    return K != NULL ? K : field_of_kind(kind);
}

/* The index is 1, or that of a random small element. */
static void choose_index(fmpz_t index, const ring_context *R, int round)
{
    fmpz x[4] = {0};
    for (fmpz_set_ui(index, round % 5 < 2); fmpz_is_zero(index); fmpz_abs(index, index)) {
        for (slong i = 1; i < R->degree; i++)
            x[i] = random_between(-1, 1);
        index_form_value(index, x, R);
    }
}

static bool has_index(const fmpq_poly_t a, const index_finds *finds)
{
    fmpq_poly_t f;
    fmpq_t disc;
    fmpq_poly_init(f);
    fmpq_init(disc);
    element_charpoly(f, a, finds->ring.field);
    _fmpz_poly_discriminant(fmpq_numref(disc), f->coeffs, f->length);
    fmpq_div_fmpz(disc, disc, finds->index);
    fmpq_div_fmpz(disc, disc, finds->index);
    const bool has = fmpz_is_one(f->den) && fmpq_cmp_fmpz(disc, finds->ring.integers->disc) == 0;
    fmpq_poly_clear(f);
    fmpq_clear(disc);
    return has;
}

TEST(a_search_finds_no_element_that_the_equations_miss)
{
    slong total = 0;
    for (int round = 0; round < rounds(240); round++) {
        number_field *K = field_of_kind(round % 6);
        fmpz_t index;
        fmpz_init(index);
        index_finds finds = {.index = index};
        status st;
        require(ring_context_init(&finds.ring, K, &st));
        choose_index(index, &finds.ring, round);
        require(index_equation_solve(&finds, PROOF_IF_QUICK, &st));
        const slong count = finds.elements.length;
        for (slong i = 0; i < count; i++)
            CHECK(K, has_index(finds.elements.items + i, &finds));
        index_finds searched = {.ring = finds.ring, .index = index};
        require(index_search(&searched, K, &st));
        for (slong i = 0; i < searched.elements.length; i++) {
            slong k = 0;
            while (k < count &&
                   !fmpq_poly_equal(searched.elements.items + i, finds.elements.items + k))
                k++;
            CHECK(K, k < count);
        }
        total += searched.elements.length;
        poly_list_clear(&searched.elements);
        poly_list_clear(&finds.elements);
        fmpz_clear(index);
        field_release(K);
    }
    assert_true(total > 300);
}

/* A search that finds an element would hide an obstruction, so the element is a long one. */
TEST(no_obstruction_rules_out_an_index_that_occurs)
{
    int obstructed = 0;
    for (int round = 0; round < rounds(12); round++) {
        char text[60];
        const long p = (const long[]){5, 11, 31, 41}[round % 4];
        snprintf(text, sizeof text, "x^5 + %ld*(%ld*x^2 + %d)", p, (long)random_between(0, 9), 4);
        number_field *K = read_field(text);
        ring_context R;
        status st;
        fmpz x[6] = {0}, *index = x + 5;
        require(ring_context_init(&R, K, &st));
        for (int i = 1; i < 5; i++)
            x[i] = random_between(100, 900);
        index_form_value(index, x, &R);
        fmpz_abs(index, index);
        for (int multiple = 1; multiple <= 2; multiple++) {
            index_report report = {0};
            fmpz_mul_ui(index, index, multiple);
            require(elements_of_index(&report, K, index, PROOF_IF_QUICK, &st));
            CHECK(K, multiple == 2 || !report.is_complete);
            obstructed += report.is_complete;
            poly_list_clear(&report.elements);
        }
        fmpz_clear(index);
        field_release(K);
    }
    assert_true(obstructed > 4);
}

static void set_norm(fmpq_t norm, const fmpq_poly_t a, const number_field *K)
{
    fmpq_poly_t f;
    fmpq_poly_init(f);
    element_charpoly(f, a, K);
    fmpq_poly_get_coeff_fmpq(norm, f, 0);
    fmpq_mul_si(norm, norm, K->degree % 2 == 0 ? 1 : -1);
    fmpq_poly_clear(f);
}

/* How many solutions of the norm equation for the norm of a generate the same ideal as a. */
static int count_associates(const fmpq_poly_t a, class_data *D)
{
    const number_field *K = D->embedded.field;
    norm_solutions solutions = {0};
    fmpq_poly_t solution;
    fmpq_t m, norm;
    ideal planted, found;
    status st;
    fmpq_poly_init(solution);
    fmpq_init(m);
    fmpq_init(norm);
    ideal_init(&planted, K->degree);
    ideal_init(&found, K->degree);
    set_norm(m, a, K);
    require(ideal_set_generators(&planted, a, 1, &D->embedded.ring, &st));
    require(norm_equation_solve(&solutions, D, fmpq_numref(m), &st));
    int count = 0;
    for (slong i = 0; i < solutions.length; i++) {
        require(factored_expand(solution, solutions.items + i, K, &st));
        require(ideal_set_generators(&found, solution, 1, &D->embedded.ring, &st));
        set_norm(norm, solution, K);
        CHECK(K, fmpq_equal(norm, m) && fmpz_is_one(found.denominator));
        count += ideal_equal(&found, &planted);
    }
    norm_solutions_clear(&solutions);
    fmpq_poly_clear(solution);
    fmpq_clear(m);
    fmpq_clear(norm);
    ideal_clear(&planted);
    ideal_clear(&found);
    return count;
}

/* The first fields have the class groups C2^3, C3^2 and C3, and the next two a unit of norm -1 that
 * is too large to be written out. */
TEST(each_integer_is_associate_to_one_solution_of_its_norm_equation)
{
    static const char *const special[] = {"x^2 + 105", "x^2 + 4027", "x^3 - 7", "x^2 - 1000000009",
                                          "x^2 - 100000037"};
    fmpq_poly_t a;
    fmpq_poly_init(a);
    for (int round = 0; round < rounds(40); round++) {
        number_field *K =
            round < 5 ? read_field(special[round]) : random_field(1 + round % 5, 6, true);
        status st;
        class_data *D = class_data_create(K, &(class_options){0}, &st);
        require(D != NULL);
        for (int k = 0; k < 6; k++) {
            do
                random_poly(a, K->degree, 9);
            while (fmpq_poly_is_zero(a));
            CHECK(K, count_associates(a, D) == 1);
        }
        assert_false(norm_equation_solve(&(norm_solutions){0}, D, &(fmpz){0}, &st));
        class_data_free(D);
        field_release(K);
    }
    fmpq_poly_clear(a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reduced_bound_covers_a_solution_on_the_line),
        cmocka_unit_test(the_roots_of_a_form_follow_the_places_of_its_units),
        cmocka_unit_test(a_conic_with_a_small_point_is_parametrised),
        cmocka_unit_test(a_search_finds_no_element_that_the_equations_miss),
        cmocka_unit_test(no_obstruction_rules_out_an_index_that_occurs),
        cmocka_unit_test(each_integer_is_associate_to_one_solution_of_its_norm_equation)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
