#include "splits.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

void *must_resize(void *items, int count, size_t size)
{
    items = realloc(items, (size_t)count * size + 1);
    if (!items)
        abort();
    return items;
}

void *must_allocate(int count, size_t size)
{
    return memset(must_resize(NULL, count, size), 0, (size_t)count * size);
}

void set_add(Set *set, int taxon)
{
    set->words[taxon / 64] |= (uint64_t)1 << (taxon % 64);
}

bool set_has(const Set *set, int taxon)
{
    return (set->words[taxon / 64] >> (taxon % 64)) & 1;
}

int set_size(const Set *set)
{
    int size = 0;
    for (int i = 0; i < SET_WORDS; i++)
        size += set->words[i] ? __builtin_popcountll(set->words[i]) : 0;
    return size;
}

bool set_meets(const Set *a, const Set *b)
{
    for (int i = 0; i < SET_WORDS; i++)
        if (a->words[i] & b->words[i])
            return true;
    return false;
}

static bool set_within(const Set *part, const Set *whole)
{
    for (int i = 0; i < SET_WORDS; i++)
        if (part->words[i] & ~whole->words[i])
            return false;
    return true;
}

Set set_union(const Set *a, const Set *b)
{
    Set result = *a;
    for (int i = 0; i < SET_WORDS; i++)
        result.words[i] |= b->words[i];
    return result;
}

Set set_minus(const Set *a, const Set *b)
{
    Set result = *a;
    for (int i = 0; i < SET_WORDS; i++)
        result.words[i] &= ~b->words[i];
    return result;
}

Set set_common(const Set *a, const Set *b)
{
    Set outside = set_minus(a, b);
    return set_minus(a, &outside);
}

int taxon_of_name(const char *name)
{
    return (int)strtol(name + strlen("taxon_"), NULL, 10);
}

static uint64_t name_hashes[SET_ROOM];

static void hash_names(void)
{
    for (int taxon = 0; taxon < SET_ROOM; taxon++) {
        char name[32];
        snprintf(name, sizeof name, "taxon_%d", taxon);
        name_hashes[taxon] = XXH3_64bits(name, strlen(name));
    }
}

static uint64_t set_key(const Set *set)
{
    static pthread_once_t hashed = PTHREAD_ONCE_INIT;
    pthread_once(&hashed, hash_names);
    uint64_t key = 0;
    for (int i = 0; i < SET_WORDS; i++)
        for (uint64_t rest = set->words[i]; rest; rest &= rest - 1)
            key ^= name_hashes[64 * i + __builtin_ctzll(rest)];
    return key;
}

Cut cut_make(Set x, Set y)
{
    uint64_t x_key = set_key(&x);
    uint64_t y_key = set_key(&y);
    int taxa = set_size(&x) + set_size(&y);
    return x_key < y_key ? (Cut){x, y, x_key, y_key, taxa, 1} : (Cut){y, x, y_key, x_key, taxa, 1};
}

bool cut_is_split(const Cut *cut)
{
    return set_size(&cut->x) >= 2 && set_size(&cut->y) >= 2;
}

bool cut_equal(const Cut *a, const Cut *b)
{
    return a->x_key == b->x_key && set_equal(&a->x, &b->x) && set_equal(&a->y, &b->y);
}

bool cut_conflicts(const Cut *a, const Cut *b)
{
    return set_meets(&a->x, &b->x) && set_meets(&a->x, &b->y) && set_meets(&a->y, &b->x) &&
           set_meets(&a->y, &b->y);
}

bool cut_is_sub_split(const Cut *part, const Cut *whole)
{
    return (set_within(&part->x, &whole->x) && set_within(&part->y, &whole->y)) ||
           (set_within(&part->x, &whole->y) && set_within(&part->y, &whole->x));
}

int cut_tie_order(const Cut *a, const Cut *b)
{
    if (a->taxa != b->taxa)
        return b->taxa - a->taxa;
    if (a->x_key != b->x_key)
        return a->x_key < b->x_key ? -1 : 1;
    return (a->y_key > b->y_key) - (a->y_key < b->y_key);
}

int cuts_find(const Cuts *cuts, const Cut *cut)
{
    for (int i = 0; i < cuts->count; i++)
        if (cut_equal(&cuts->items[i], cut))
            return i;
    return -1;
}

void cuts_add(Cuts *cuts, const Cut *cut)
{
    int found = cuts_find(cuts, cut);
    if (found >= 0) {
        cuts->items[found].count += cut->count;
        return;
    }
    if ((cuts->count & (cuts->count - 1)) == 0)
        cuts->items = must_resize(cuts->items, 2 * cuts->count + 1, sizeof *cut);
    cuts->items[cuts->count++] = *cut;
}
