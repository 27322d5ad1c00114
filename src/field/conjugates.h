/* The images of an element under the complex embeddings, as decimal texts. The embeddings are those
 * of places.h, except that the complex places are sorted for the reader: by the real part of the
 * generator's image, and where two of those agree, by its imaginary part. */
#ifndef NFSH_FIELD_CONJUGATES_H
#define NFSH_FIELD_CONJUGATES_H

#include "field/field.h"

enum { CONJUGATES_MAX_DIGITS = 100000 };

/* Sets 2n texts, to be freed with flint_free even after a failure: the real and the imaginary part
 * of each conjugate. Each is cut off after `digits` decimals, or later if it would have fewer
 * significant digits than that, so only an exact zero shows as zero. */
bool element_conjugates(char **texts, const fmpq_poly_t a, slong digits, const number_field *K,
                        status *st);

/* Where the embedding with that index in field_places stands among those, from 0. */
slong conjugate_of_place(const number_field *K, slong place);

#endif
