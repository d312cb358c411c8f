/* Sets of taxa and splits, as plain values. Taxon i is named "taxon_i". */
#ifndef TESTS_ORACLE_SPLITS_H
#define TESTS_ORACLE_SPLITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SET_WORDS = 24, SET_ROOM = 64 * SET_WORDS };

typedef struct {
    uint64_t words[SET_WORDS];
} Set;

void set_add(Set *set, int taxon);
bool set_has(const Set *set, int taxon);
int set_size(const Set *set);
bool set_meets(const Set *a, const Set *b);
Set set_union(const Set *a, const Set *b);
Set set_common(const Set *a, const Set *b);
Set set_minus(const Set *a, const Set *b);
int taxon_of_name(const char *name);

static inline bool set_equal(const Set *a, const Set *b)
{
    for (int i = 0; i < SET_WORDS; i++)
        if (a->words[i] != b->words[i])
            return false;
    return true;
}

/* `x` is the side with the smaller key, so that a split has just one form. */
typedef struct {
    Set x, y;
    uint64_t x_key, y_key;
    int taxa;
    int count;
} Cut;

/* The count is 1. */
Cut cut_make(Set x, Set y);
bool cut_is_split(const Cut *cut);
bool cut_equal(const Cut *a, const Cut *b);
bool cut_conflicts(const Cut *a, const Cut *b);
bool cut_is_sub_split(const Cut *part, const Cut *whole);
/* Negative if `a` wins a tie. */
int cut_tie_order(const Cut *a, const Cut *b);

/* Distinct splits. All zeros is an empty list. */
typedef struct {
    Cut *items;
    int count;
} Cuts;

/* -1 if it is absent. */
int cuts_find(const Cuts *cuts, const Cut *cut);
/* Adds the cut's count to that of an equal one, if there is any. */
void cuts_add(Cuts *cuts, const Cut *cut);

/* These end the test if memory runs out. The first gives zeros. */
void *must_allocate(int count, size_t size);
void *must_resize(void *items, int count, size_t size);

#endif
