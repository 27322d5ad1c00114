/* The discriminant of a field over a subfield. All ideals here are those of the base k. */
#ifndef NFSH_EXTENSION_RELATIVE_DISC_H
#define NFSH_EXTENSION_RELATIVE_DISC_H

#include "extension/extension.h"
#include "extension/field_poly.h"

/* The relative discriminant. */
bool extension_discriminant(ideal *disc, const field_extension *E, status *st);

/* For a cubic extension: disc = resolvent_disc conductor^2, where resolvent_disc is the relative
 * discriminant of the quadratic resolvent, or (1) if the extension is cyclic. */
bool extension_cubic_discriminant(ideal *disc, ideal *resolvent_disc, ideal *conductor,
                                  const field_extension *E, status *st);

/* The discriminant over Q of that resolvent, which is k itself if the extension is cyclic. `poly`
 * is the monic polynomial over k of any generator. */
bool extension_resolvent_field_disc(fmpz_t disc, const field_extension *E,
                                    const ideal *resolvent_disc, const field_poly *poly,
                                    status *st);

#endif
