/* The places of a field Q(alpha), as the images of alpha under its n complex embeddings.
 *
 * The r1 real images come first, ascending, with an imaginary part of exactly zero. Each complex
 * place follows as two images: the one above the real axis, and then its conjugate. The order of
 * the complex places is fixed by one call of roots_find, at a precision that never varies, so all
 * code sees the same order. */
#ifndef NFSH_FIELD_PLACES_H
#define NFSH_FIELD_PLACES_H

#include "field/field.h"

/* Asking for fewer bits than this saves nothing. */
enum { PLACES_FIRST_PRECISION = 176 };

/* The n images in disjoint balls, each good to at least `precision` bits. They are computed on
 * first use, and stay valid and unchanged as long as K lives. They depend on K and the precision
 * alone, not on what was asked before. Any thread may call this. */
acb_srcptr field_places(const number_field *K, slong precision);

/* For field_release. */
void place_levels_free(place_level *first, slong degree);

#endif
