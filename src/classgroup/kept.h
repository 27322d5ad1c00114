/* The class data that a field keeps, so that it is computed once.
 *
 * Unlike the ring, class data changes as questions are put to it, so it is lent to one user at a
 * time. Any thread may call these functions. A thread that finds the data lent out does not wait:
 * it computes a copy, and the field then keeps both. So threads that share a field compute its data
 * once each at most, and since the seed is fixed, all copies give the same answers. */
#ifndef NFSH_CLASSGROUP_KEPT_H
#define NFSH_CLASSGROUP_KEPT_H

#include "classgroup/class_data.h"

/* Lends out the data that K keeps for these options, or computes it. NULL on failure. The borrower
 * holds a reference to K, and ends the loan with class_data_give_back; or with class_data_free, so
 * that K does not keep the data. It must do the latter after a cancelled question. */
class_data *class_data_borrow(number_field *K, const class_options *options, status *st);

/* The same, but NULL if the data would have to be computed. */
class_data *class_data_borrow_kept(number_field *K, const class_options *options);

/* D may be NULL. */
void class_data_give_back(class_data *D);

/* Whether K keeps data, for any options, that is not lent out. */
bool field_keeps_classes(number_field *K);

/* Frees all of that data. */
void field_forget_classes(number_field *K);

#endif
