#ifndef NFSH_BIND_CLASSES_H
#define NFSH_BIND_CLASSES_H

#include "bind/bind.h"
#include "classgroup/class_data.h"

/* The option proof, which may be nil. */
proof_wish check_proof(lua_State *L, int index);

/* The key proof of the table on top. */
void set_proof(lua_State *L, bool assumes_grh);

/* Pushes the table of parts and powers that `product.of` takes in lua/nfsh/math/product.lua. */
void factored_push_table(lua_State *L, const factored_element *a, number_field *K);

#endif
