#include "galois/groups.h"

#include "base/assert.h"
#include "galois/group_data.h"

const transitive_group *group_get(int degree, int number)
{
    if (degree < 1 || degree > GROUPS_MAX_DEGREE || number < 1 || number > group_counts[degree])
        return NULL;
    int place = number - 1;
    for (int smaller = 1; smaller < degree; smaller++)
        place += group_counts[smaller];
    return group_table + place;
}

int group_count(slong degree)
{
    return degree <= GROUPS_MAX_COUNTED_DEGREE ? group_counts[degree] : 0;
}

permutation permutation_read(const permutation_text text)
{
    permutation p = {{0}};
    for (int i = 0; text[i] != '\0'; i++)
        p.at[i] = (uint8_t)(text[i] <= '9' ? text[i] - '1' : text[i] - 'A' + 9);
    return p;
}

/* The partitions of n into parts of at most `largest`. */
static int count_partitions(int n, int largest)
{
    int ways[GROUPS_MAX_DEGREE + 1] = {1};
    for (int part = 1; part <= largest; part++)
        for (int sum = part; sum <= n; sum++)
            ways[sum] += ways[sum - part];
    return ways[n];
}

/* The bit's number is the rank of the cycle type among the partitions of the degree, which are
 * written with falling parts and ordered lexicographically. */
uint64_t cycle_type_bit(const slong *counts, int degree)
{
    int rank = 0, left = degree;
    for (int length = degree; length > 1; length--) {
        for (slong k = 0; k < counts[length]; k++) {
            rank += count_partitions(left, length - 1);
            left -= length;
        }
    }
    ASSERT(left >= 0 && rank < 64);
    return UINT64_C(1) << rank;
}
