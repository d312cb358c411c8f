/* A side's hash is the sum of its words times their multipliers. So empty words add nothing, a
 * restriction costs one AND a word, and the other side's hash is a subtraction. */
#include "splits/probe.h"

enum { FILTER_BITS_PER_SLOT = 4, PROBE_BATCH = 256 };

uint64_t *probe_multipliers(const Evidence *evidence)
{
    uint64_t *multipliers = NEW_ARRAY(uint64_t, evidence->word_count);
    uint64_t state = 1;
    for (size_t i = 0; multipliers && i < evidence->word_count; i++) {
        state = (state ^ (state >> 29)) * 0x9e3779b97f4a7c15U;
        multipliers[i] = state | 1;
    }
    return multipliers;
}

ALWAYS_INLINE uint64_t restricted_hash(const Split *split, const uint64_t *taxa,
                                       const uint64_t *multipliers)
{
    size_t start = split->word_start;
    size_t last = split->word_count - 1U;
    /* One word or two is a coin toss, so the last is added without a branch. */
    uint64_t tail = split->words[last] & taxa[start + last] & -(uint64_t)(last > 0);
    uint64_t hash =
        (split->words[0] & taxa[start]) * multipliers[start] + tail * multipliers[start + last];
    for (size_t i = 1; UNLIKELY(i < last); i++)
        hash += (split->words[i] & taxa[start + i]) * multipliers[start + i];
    return hash;
}

static void insert(const ProbeTable *table, uint32_t index)
{
    uint64_t hash = restricted_hash(table->splits[index], table->set->words, table->multipliers);
    table->hashes[index] = hash;
    bits_set(table->filter, hash >> table->filter_shift);
    size_t slot = hash >> table->slot_shift;
    while (table->slots[slot])
        slot++;
    table->slots[slot] = index + 1;
}

tc_status probe_table_build(ProbeTable *table, const Evidence *evidence, size_t set,
                            const uint64_t *multipliers, const Scratch *scratch, unsigned worker)
{
    uint32_t first = evidence->set_starts[set];
    uint32_t count = evidence->set_starts[set + 1] - first;
    unsigned slot_bits = word_highest(count | 1) + 4;
    size_t filter_words = bits_words((size_t)1 << (slot_bits + FILTER_BITS_PER_SLOT));
    /* Slots overflow into spare ones at the end, instead of wrapping round. */
    size_t cleared =
        filter_words * sizeof(uint64_t) + (((size_t)1 << slot_bits) + count + 1) * sizeof(uint32_t);
    uint64_t *hashes = scratch_get(scratch, worker, count * sizeof *hashes + cleared);
    if (!hashes)
        return TC_ERROR_MEMORY;
    ProbeTable made = {.set = evidence->sets[set],
                       .splits = evidence->splits + first,
                       .first_number = first,
                       .multipliers = multipliers,
                       .one_word = evidence->word_count == 1,
                       .filter = memset(hashes + count, 0, cleared),
                       .filter_shift = 64 - slot_bits - FILTER_BITS_PER_SLOT,
                       .slots = (uint32_t *)(hashes + count + filter_words),
                       .slot_shift = 64 - slot_bits,
                       .hashes = hashes};
    for (size_t word = 0; word < evidence->word_count; word++)
        made.set_hash += made.set->words[word] * multipliers[word];
    for (uint32_t i = 0; i < count; i++)
        insert(&made, i);
    *table = made;
    return TC_OK;
}

static bool restricts_to_other_side(const Split *larger, const Split *split)
{
    const TaxonSet *set = split->set;
    for (size_t word = 0; word <= set->last_taxon / 64; word++)
        if ((set->words[word] & ~split_word(larger, word)) != split_word(split, word))
            return false;
    return true;
}

typedef struct {
    uint64_t hash;
    size_t probe;
} Hit;

ALWAYS_INLINE size_t filter_probes(const ProbeTable table, Probes probes, bool one_word, Hit *hits)
{
    const uint64_t *taxa = table.set->words;
    uint64_t first_taxa = taxa[0];
    uint64_t first_multiplier = table.multipliers[0];
    uint32_t first_taxon = table.set->first_taxon;
    size_t count = 0;
    for (size_t i = probes.first; i < probes.end; i++) {
        const Split *split = probes.splits[i];
        uint64_t hash = one_word ? (split->words[0] & first_taxa) * first_multiplier
                                 : restricted_hash(split, taxa, table.multipliers);
        if (probes.may_flip)
            hash += (table.set_hash - 2 * hash) & -(uint64_t)split_has(split, first_taxon);
        hits[count] = (Hit){hash, i};
        count += bits_test(table.filter, hash >> table.filter_shift);
    }
    return count;
}

/* One more than the index of the probe's restriction, or 0. */
ALWAYS_INLINE uint32_t confirm(const ProbeTable *table, const Split *probe, uint64_t hash,
                               bool may_flip)
{
    bool flipped = may_flip && split_has(probe, table->set->first_taxon);
    const uint32_t *slot = table->slots + (hash >> table->slot_shift);
    for (; *slot; slot++) {
        const Split *split = table->splits[*slot - 1];
        if (table->hashes[*slot - 1] == hash &&
            (flipped ? restricts_to_other_side(probe, split) : split_restricts_to(probe, split)))
            break;
    }
    return *slot;
}

tc_status probe_table_match(const ProbeTable *table, Probes probes, PairWriter *found)
{
    Hit hits[PROBE_BATCH];
    for (size_t end = probes.end; probes.first < end; probes.first = probes.end) {
        probes.end = MIN(probes.first + PROBE_BATCH, end);
        size_t count = table->one_word ? filter_probes(*table, probes, true, hits)
                                       : filter_probes(*table, probes, false, hits);
        TRY(pair_writer_reserve(found, count));
        for (size_t i = 0; i < count; i++) {
            size_t probe = hits[i].probe;
            uint32_t match = confirm(table, probes.splits[probe], hits[i].hash, probes.may_flip);
            if (match)
                found->pairs[found->count++] =
                    (Pair){probes.numbers ? probes.numbers[probe] : (uint32_t)probe,
                           table->first_number + match - 1};
        }
    }
    return TC_OK;
}
