/* Polynomials over Q, and elements of fields, which are polynomials that know their field.
 * poly_arithmetic.c and element.c add their arithmetic. */
#include <string.h>

#include "arith/poly/poly.h"
#include "bind/bind.h"

typedef struct {
    fmpq_poly_t value;
    number_field *field; /* NULL for a polynomial */
    char variable[FIELD_VARIABLE_SIZE];
} poly_object;

static poly_object *new_object(lua_State *L, const char *type, const char *variable)
{
    poly_object *object = bind_new_object(L, type, sizeof *object);
    fmpq_poly_init(object->value);
    *stpncpy(object->variable, variable, sizeof object->variable - 1) = '\0';
    return object;
}

fmpq_poly_struct *polynomial_new(lua_State *L, const char *variable)
{
    return new_object(L, BIND_POLYNOMIAL, variable)->value;
}

fmpq_poly_struct *element_new(lua_State *L, number_field *K)
{
    poly_object *object = new_object(L, BIND_ELEMENT, K->variable);
    object->field = field_retain(K);
    return object->value;
}

static const poly_object *check_either(lua_State *L, int index)
{
    const poly_object *object = luaL_testudata(L, index, BIND_ELEMENT);
    return object != NULL ? object : luaL_checkudata(L, index, BIND_POLYNOMIAL);
}

const fmpq_poly_struct *polynomial_check(lua_State *L, int index, const char **variable)
{
    const poly_object *f = luaL_checkudata(L, index, BIND_POLYNOMIAL);
    *variable = f->variable;
    return f->value;
}

number_field *element_field(lua_State *L, int index)
{
    const poly_object *a = luaL_checkudata(L, index, BIND_ELEMENT);
    bind_require(L, a->field != NULL, "the element was collected");
    return a->field;
}

const fmpq_poly_struct *element_check(lua_State *L, int index, number_field *K)
{
    if (lua_type(L, index) == LUA_TNUMBER || luaL_testudata(L, index, BIND_NUMBER) != NULL) {
        const fmpq *constant = number_check(L, index);
        fmpq_poly_set_fmpq(element_new(L, K), constant);
        lua_replace(L, index);
    }
    field_check_same(L, K, element_field(L, index));
    return ((const poly_object *)lua_touserdata(L, index))->value;
}

void element_check_list(poly_list *list, lua_State *L, int index, number_field *K)
{
    luaL_checktype(L, index, LUA_TTABLE);
    for (lua_Integer i = 1; lua_rawgeti(L, index, i) != LUA_TNIL; i++) {
        poly_list_push(list, element_check(L, lua_gettop(L), K));
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

void element_push_list(lua_State *L, poly_list *list, number_field *K)
{
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        fmpq_poly_swap(element_new(L, K), list->items + i);
        lua_seti(L, -2, i + 1);
    }
}

static int poly_gc(lua_State *L)
{
    poly_object *object = lua_touserdata(L, 1);
    fmpq_poly_clear(object->value);
    fmpq_poly_init(object->value);
    field_release(object->field);
    object->field = NULL;
    return 0;
}

/* f:text([variable]) */
static int poly_text(lua_State *L)
{
    const poly_object *f = check_either(L, 1);
    bind_push_owned_text(L, poly_get_text(f->value, luaL_optstring(L, 2, f->variable)));
    return 1;
}

#define WRITER "nfsh.element_writer"

/* write_elements_with(writer): tostring asks it first about each element, and it gives a text or
 * nil. Returns the writer before; either may be nil. */
static int write_elements_with(lua_State *L)
{
    lua_settop(L, 1);
    lua_getfield(L, LUA_REGISTRYINDEX, WRITER);
    lua_pushvalue(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, WRITER);
    return 1;
}

static int poly_tostring(lua_State *L)
{
    if (luaL_testudata(L, 1, BIND_ELEMENT) != NULL &&
        lua_getfield(L, LUA_REGISTRYINDEX, WRITER) == LUA_TFUNCTION) {
        lua_pushvalue(L, 1);
        lua_call(L, 1, 1);
        if (lua_isstring(L, -1))
            return 1;
    }
    lua_settop(L, 1);
    return poly_text(L);
}

static int poly_variable(lua_State *L)
{
    lua_pushstring(L, check_either(L, 1)->variable);
    return 1;
}

static int poly_degree(lua_State *L)
{
    lua_pushinteger(L, fmpq_poly_degree(check_either(L, 1)->value));
    return 1;
}

static int poly_coefficients(lua_State *L)
{
    const poly_object *f = check_either(L, 1);
    const slong length = f->field != NULL ? f->field->degree : f->value->length;
    lua_createtable(L, (int)length, 0);
    for (slong i = 0; i < length; i++) {
        fmpq_poly_get_coeff_fmpq(number_new(L), f->value, i);
        number_finish(L);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static int poly_eq(lua_State *L)
{
    const char *type = luaL_testudata(L, 1, BIND_ELEMENT) != NULL ? BIND_ELEMENT : BIND_POLYNOMIAL;
    const poly_object *f = luaL_testudata(L, 1, type), *g = luaL_testudata(L, 2, type);
    lua_pushboolean(L, f != NULL && g != NULL &&
                           (f->field == g->field || (f->field != NULL && g->field != NULL &&
                                                     field_same(f->field, g->field))) &&
                           fmpq_poly_equal(f->value, g->value));
    return 1;
}

void bind_open_polys(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", poly_gc},
                                           {"__tostring", poly_tostring},
                                           {"__eq", poly_eq},
                                           {"__concat", bind_concat},
                                           {NULL, NULL}};
    static const luaL_Reg polynomial_methods[] = {{"text", poly_text},
                                                  {"variable", poly_variable},
                                                  {"degree", poly_degree},
                                                  {"coefficients", poly_coefficients},
                                                  {NULL, NULL}};
    static const luaL_Reg element_methods[] = {{"text", poly_text},
                                               {"variable", poly_variable},
                                               {"coefficients", poly_coefficients},
                                               {NULL, NULL}};
    bind_define_type(L, BIND_POLYNOMIAL, metamethods, "Polynomial", polynomial_methods);
    bind_define_type(L, BIND_ELEMENT, metamethods, "Element", element_methods);
    lua_pushcfunction(L, write_elements_with);
    lua_setfield(L, -2, "write_elements_with");
}
