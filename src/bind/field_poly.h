#ifndef NFSH_BIND_FIELD_POLY_H
#define NFSH_BIND_FIELD_POLY_H

#include "bind/bind.h"
#include "extension/trager.h"

/* Fills an empty polynomial from the Lua list of its coefficients. */
void field_poly_check(field_poly *f, lua_State *L, int index, number_field *K);

/* Pushes a list of {coefficients=, exponent=}, which takes over the coefficients. */
void field_factor_list_push(lua_State *L, field_factor_list *factors, number_field *K);

#endif
