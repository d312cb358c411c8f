/* The counted splits of one taxon set, in a table small enough for the first-level cache, to be
 * probed with splits of larger sets. */
#ifndef SPLITS_PROBE_H
#define SPLITS_PROBE_H

#include "base/groups.h"
#include "base/scratch.h"
#include "splits/evidence.h"

typedef struct {
    const TaxonSet *set;
    const Split *const *splits;
    uint32_t first_number; /* of those splits in the evidence */
    const uint64_t *multipliers;
    bool one_word;
    uint64_t set_hash;
    uint64_t *filter;
    unsigned filter_shift;
    uint32_t *slots; /* one more than an index into `splits`, or 0 */
    unsigned slot_shift;
    uint64_t *hashes;
} ProbeTable;

/* One for each word of the evidence's sets. NULL on failure. */
uint64_t *probe_multipliers(const Evidence *evidence);

/* The table lives in the worker's scratch buffer. */
tc_status probe_table_build(ProbeTable *table, const Evidence *evidence, size_t set,
                            const uint64_t *multipliers, const Scratch *scratch, unsigned worker);

typedef struct {
    const Split *const *splits;
    const uint32_t *numbers; /* what to call each in a pair; NULL for its index */
    size_t first;
    size_t end;
    bool may_flip; /* false if none has the table's first taxon on its stored side */
} Probes;

/* Adds a pair for each probe that, restricted to the set, is in the table: its number, and the
 * counted split's. */
tc_status probe_table_match(const ProbeTable *table, Probes probes, PairWriter *found);

/* Whether the stored side of `larger`, restricted to the other's set, is the other's. */
static inline bool split_restricts_to(const Split *larger, const Split *split)
{
    if (split->word_start < larger->word_start ||
        split->word_start + split->word_count > larger->word_start + larger->word_count)
        return false;
    uint64_t differences = 0;
    for (size_t i = 0; i < larger->word_count; i++) {
        size_t word = larger->word_start + i;
        differences |= (larger->words[i] & split->set->words[word]) ^ split_word(split, word);
    }
    return differences == 0;
}

#endif
