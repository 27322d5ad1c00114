/* Counts the reduced forms of one discriminant, in about sqrt |disc| steps. */
#ifndef NFSH_CLASSGROUP_QUADRATIC_FORM_COUNT_H
#define NFSH_CLASSGROUP_QUADRATIC_FORM_COUNT_H

#include <stdint.h>

#include "base/status.h"

/* What is known of one first coefficient a of a form. */
typedef struct form_lead form_lead;

/* Room for form_count on sizes up to this one; or NULL. The caller frees it. */
form_lead *form_leads_create(int64_t most_size, status *st);

/* The class number of the imaginary quadratic field with this |disc|. */
uint32_t form_count(form_lead *leads, int64_t size);

double form_count_nanoseconds(int64_t size);

#endif
