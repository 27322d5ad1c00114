/* The Lua module nfsh.core, and what its files share.
 *
 * A Lua error jumps out of the C function. So a FLINT object that lives across a call into Lua
 * belongs to a userdata with a finaliser, never to a C frame.
 *
 * A binding fails in one way: it raises a status, with bind_raise. bind_fail and bind_require make
 * that status on the spot. The error is the status's message alone, without a line of Lua, so it is
 * fit for the user. Only an argument's type is left to luaL_check...; a wrong one is the caller's
 * mistake, and its error names the calling line. */
#ifndef NFSH_BIND_BIND_H
#define NFSH_BIND_BIND_H

#include <lauxlib.h>
#include <lua.h>

#include "arith/poly/poly.h"
#include "field/field.h"
#include "search/kernels/kernels.h"

#define BIND_NUMBER "nfsh.number"
#define BIND_POLYNOMIAL "nfsh.polynomial"
#define BIND_ELEMENT "nfsh.element"

/* Makes require find nfsh.core and the embedded Lua modules. Without a kernel it has no search. */
void bind_install(lua_State *L, const search_kernel *kernel);

/* Each adds its functions to the module on top of the stack, and registers its types. */
void bind_open_numbers(lua_State *L);
void bind_open_integers(lua_State *L);
void bind_open_balls(lua_State *L);
void bind_open_syntax(lua_State *L);
void bind_open_reading(lua_State *L);
void bind_open_radicals(lua_State *L);
void bind_open_polys(lua_State *L);
void bind_open_poly_arithmetic(lua_State *L);
void bind_open_fields(lua_State *L);
void bind_open_structure(lua_State *L);
void bind_open_elements(lua_State *L);
void bind_open_ideals(lua_State *L);
void bind_open_primes(lua_State *L);
void bind_open_field_polys(lua_State *L);
void bind_open_residues(lua_State *L);
void bind_open_discriminants(lua_State *L);
void bind_open_listings(lua_State *L);
void bind_open_extensions(lua_State *L);
void bind_open_classes(lua_State *L);
void bind_open_equations(lua_State *L);
void bind_open_bounds(lua_State *L);
void bind_open_tables(lua_State *L);
void bind_open_cells(lua_State *L);
void bind_open_files(lua_State *L);
void bind_open_output(lua_State *L);
void bind_open_progress(lua_State *L);
void bind_open_traces(lua_State *L);
void bind_open_workers(lua_State *L);
void bind_open_imaginary(lua_State *L);
void bind_open_search(lua_State *L, const search_kernel *kernel);

/* Registers a userdata type. Its methods are also stored in the module, under methods_key. */
void bind_define_type(lua_State *L, const char *name, const luaL_Reg *metamethods,
                      const char *methods_key, const luaL_Reg *methods);

/* Pushes a zeroed userdata of the type. */
void *bind_new_object(lua_State *L, const char *type, size_t size);

_Noreturn void bind_raise(lua_State *L, const status *st);

/* Raises a status of STATUS_INVALID. */
_Noreturn void bind_fail(lua_State *L, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#define bind_require(L, condition, message) ((condition) ? (void)0 : bind_fail(L, "%s", message))

/* Adds to the module on top of the stack a function that reads the user's input. Where it raises
 * STATUS_INVALID or STATUS_LIMIT, Lua gets an answer instead, as from `load`: nil, the message, and
 * the fault's position (from 1) if it has one. */
void bind_add_reader(lua_State *L, const char *name, lua_CFunction read);

/* A string argument, which C will read up to its first NUL and so must have none. */
const char *bind_check_text(lua_State *L, int index);

int bind_check_threads(lua_State *L, int index);

/* Tells the collector about memory that it cannot see. */
void bind_account(lua_State *L, size_t bytes);

/* Pushes the text and frees it with flint_free. */
void bind_push_owned_text(lua_State *L, char *text);

/* Lets a second operand that is no number, and not of the given type, do the operation. True if it
 * did, with the result on top. */
bool bind_defer(lua_State *L, const char *event, const char *own_type);

/* __concat for types with __tostring. */
int bind_concat(lua_State *L);

/* Whether the table at the index has a true value under the key. */
bool bind_get_boolean(lua_State *L, int index, const char *key);

void bind_set_integer(lua_State *L, const char *key, lua_Integer value);
void bind_set_boolean(lua_State *L, const char *key, bool value);
void bind_set_string(lua_State *L, const char *key, const char *value);

/* Exact numbers. One that fits a Lua integer is a Lua integer: fill the result of number_new, then
 * call number_finish while it is on top. number_check converts its argument in place. */
fmpq *number_new(lua_State *L);
int number_finish(lua_State *L);
void number_push_integer(lua_State *L, const fmpz_t value);
const fmpq *number_check(lua_State *L, int index);
const fmpz *number_check_whole(lua_State *L, int index);
void number_push_list(lua_State *L, const integer_list *list);

/* Polynomials and elements, pushed as zero for the caller to fill. */
fmpq_poly_struct *polynomial_new(lua_State *L, const char *variable);
fmpq_poly_struct *element_new(lua_State *L, number_field *K);

const fmpq_poly_struct *polynomial_check(lua_State *L, int index, const char **variable);

/* The field of an argument that must be an element. */
number_field *element_field(lua_State *L, int index);

/* An element of K. A number is converted in place, so the index must be positive. */
const fmpq_poly_struct *element_check(lua_State *L, int index, number_field *K);

/* Appends a Lua list of such elements. */
void element_check_list(poly_list *list, lua_State *L, int index, number_field *K);

/* Pushes a Lua list that takes over the items' values. */
void element_push_list(lua_State *L, poly_list *list, number_field *K);

/* Pushes a field and returns its slot, which takes over one reference. */
number_field **field_new(lua_State *L);
number_field *field_check(lua_State *L, int index);

/* Pushes a field with a reference of its own. */
void field_push(lua_State *L, number_field *K);

/* Whether the two have proportional polynomials, and so the same elements; unless radicals have
 * shown their generators to be different numbers. */
bool field_same(const number_field *K, const number_field *F);
void field_check_same(lua_State *L, const number_field *K, const number_field *F);

/* The ring of integers, computed as a job if need be. */
const ring_of_integers *field_need_ring(lua_State *L, number_field *K);

#endif
