/* FLINT's finite fields. They stand apart from base/flint.h because their headers are large, and
 * few files need them. */
#ifndef NFSH_BASE_FLINT_FINITE_FIELDS_H
#define NFSH_BASE_FLINT_FINITE_FIELDS_H

#include "base/flint.h"

#include <flint/fq.h>
#include <flint/fq_poly.h>
#include <flint/fq_poly_factor.h>

#endif
