/* Comparing supports, and turning them into a certainty. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "oracle.h"

long double round_32(long double value)
{
    int exponent = 0;
    long double mantissa = frexpl(value, &exponent);
    return ldexpl(floorl(mantissa * 0x1p32L + 0.5L), exponent - 32);
}

static int by_falling_support(const void *first, const void *second)
{
    const Member *a = first;
    const Member *b = second;
    long double lead = a->support == b->support ? 0 : round_32(a->support) - round_32(b->support);
    if (lead != 0)
        return lead > 0 ? -1 : 1;
    return cut_tie_order(a->cut, b->cut);
}

void sort_by_falling_support(Member *members, int count)
{
    qsort(members, (size_t)count, sizeof *members, by_falling_support);
}

bool conflicts_with_all(const Cut *cut, const Member *members, int count)
{
    for (int i = 0; i < count; i++)
        if (!cut_conflicts(cut, members[i].cut))
            return false;
    return true;
}

int rival_cap(double threshold)
{
    return threshold == 0 ? INT_MAX : (int)ceil(1 / threshold);
}

double unsigned_certainty(const long double *frequencies, int count)
{
    long double total = 0;
    for (int i = 0; i < count; i++)
        total += frequencies[i];
    long double sum = 0;
    for (int i = 0; i < count; i++)
        if (frequencies[i] > 0)
            sum += frequencies[i] / total * logl(frequencies[i] / total);
    return (double)(1 + sum / logl(count));
}
