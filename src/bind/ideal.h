#ifndef NFSH_BIND_IDEAL_H
#define NFSH_BIND_IDEAL_H

#include "bind/job.h"
#include "field/ideal/valuation.h"

bool is_ideal(lua_State *L, int index);

/* The field of an argument that must be an ideal. */
number_field *ideal_field(lua_State *L, int index);

/* An ideal of K. A number or an element is replaced by the ideal that it generates. */
const ideal *ideal_check(lua_State *L, int index, number_field *K);

/* Pushes an ideal that takes over the value of A. */
void ideal_push(lua_State *L, ideal *A, number_field *K);

const prime_ideal *prime_check(lua_State *L, int index);

/* Pushes a copy. */
void prime_push(lua_State *L, const prime_ideal *P, number_field *K);

/* Pushes a job for arithmetic on ideals of K, with numbers of that many bits. */
job *ideal_job(lua_State *L, number_field *K, double bits);

#endif
