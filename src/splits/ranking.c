#include "splits/ranking.h"

enum { SHORT_LIST = 48 };

static int compare_ranked(const void *first, const void *second)
{
    const Ranked *a = first;
    const Ranked *b = second;
    if (a->priority != b->priority)
        return a->priority > b->priority ? -1 : 1;
    return splits_compare_ties(a->split, b->split);
}

void ranking_sort(Ranked *ranked, size_t count)
{
    if (count > SHORT_LIST) {
        qsort(ranked, count, sizeof *ranked, compare_ranked);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        Ranked moved = ranked[i];
        size_t place = i;
        for (; place && ranked_before(moved, ranked[place - 1]); place--)
            ranked[place] = ranked[place - 1];
        ranked[place] = moved;
    }
}
