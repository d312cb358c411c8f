/* Inclusion is decided once for each pair of taxon sets, first on one word per set: the OR of its
 * words. That word is telling for the taxa that a large set lacks, and for those that a small set
 * has. Only the splits of true supersets then probe a set. */
#include "base/pool.h"
#include "splits/probe.h"
#include "splits/sub_splits.h"

enum { SELECT_BATCH = 1024 };

typedef struct {
    const Evidence *evidence;
    Prober prober;
    Probes larger;
    const uint32_t *starts;
    /* The sets that have any of the larger splits, and how many of them come before each set. */
    uint32_t *holders;
    uint32_t *holders_before;
    uint64_t *folded_missing;
    uint64_t *unfolded_present; /* the complement of the OR, so that supersets give subsets */
    PairBlock *blocks;
    PairWriter *writers;
} Search;

static uint64_t fold_missing(const Evidence *evidence, const TaxonSet *set)
{
    uint64_t folded = 0;
    for (size_t word = 0; word < evidence->word_count; word++)
        folded |= evidence->sets[0]->words[word] & ~set->words[word];
    return folded;
}

static uint64_t unfold_present(const Evidence *evidence, const TaxonSet *set)
{
    uint64_t folded = 0;
    for (size_t word = 0; word < evidence->word_count; word++)
        folded |= set->words[word];
    return ~folded;
}

static tc_status list_holders(Search *search)
{
    const Evidence *evidence = search->evidence;
    search->holders = NEW_ARRAY(uint32_t, evidence->set_count);
    search->holders_before = NEW_ARRAY(uint32_t, evidence->set_count);
    search->folded_missing = NEW_ZEROED(uint64_t, (size_t)evidence->set_count + KERNEL_PADDING);
    search->unfolded_present = NEW_ZEROED(uint64_t, (size_t)evidence->set_count + KERNEL_PADDING);
    if (!search->holders || !search->holders_before || !search->folded_missing ||
        !search->unfolded_present)
        return TC_ERROR_MEMORY;
    uint32_t count = 0;
    for (uint32_t set = 0; set < evidence->set_count; set++) {
        bool same_size = set && evidence->sets[set]->size == evidence->sets[set - 1]->size;
        search->holders_before[set] = same_size ? search->holders_before[set - 1] : count;
        if (set == 0 || search->starts[set] == search->starts[set + 1])
            continue;
        search->folded_missing[count] = fold_missing(evidence, evidence->sets[set]);
        search->unfolded_present[count] = unfold_present(evidence, evidence->sets[set]);
        search->holders[count++] = set;
    }
    return TC_OK;
}

static bool is_subset(const TaxonSet *set, const TaxonSet *superset)
{
    for (size_t word = set->first_taxon / 64; word <= set->last_taxon / 64; word++)
        if (set->words[word] & ~superset->words[word])
            return false;
    return true;
}

static tc_status probe_with_set(const Search *search, size_t number, uint32_t holder,
                                ProbeTable *table, unsigned worker)
{
    const TaxonSet *set = search->evidence->sets[number];
    const TaxonSet *superset = search->evidence->sets[holder];
    if (!is_subset(set, superset))
        return TC_OK;
    if (!table->set)
        TRY(probe_table_build(table, &search->prober, number, worker));
    ProbeRange range = {search->starts[holder], search->starts[holder + 1], 0,
                        search->evidence->word_count};
    return probe_table_match(table, &search->larger, range, &search->writers[worker]);
}

static tc_status search_set(const Search *search, size_t number, unsigned worker)
{
    const Evidence *evidence = search->evidence;
    const TaxonSet *set = evidence->sets[number];
    bool small = set->size < evidence_missing(evidence, set);
    const uint64_t *folds = small ? search->unfolded_present : search->folded_missing;
    uint64_t fold = small ? unfold_present(evidence, set) : fold_missing(evidence, set);
    ProbeTable table;
    table.set = NULL;
    uint64_t selected[SELECT_BATCH + KERNEL_PADDING];
    size_t end = search->holders_before[number];
    for (size_t first = 0; first < end; first += SELECT_BATCH) {
        size_t count = search->prober.kernels->select_subsets(
            folds, first, MIN(first + SELECT_BATCH, end), fold, selected);
        for (size_t i = 0; i < count; i++)
            TRY(probe_with_set(search, number, search->holders[selected[i]], &table, worker));
    }
    if (table.set)
        TRY(probe_table_finish(&table, &search->writers[worker]));
    return pair_writer_close(&search->writers[worker], &search->blocks[number]);
}

static tc_status search_sets(void *job, size_t first, size_t end, unsigned worker)
{
    for (size_t set = first; set < end; set++)
        TRY(search_set(job, set, worker));
    return TC_OK;
}

tc_status sub_splits_of_partial(tc_context *context, const Evidence *evidence,
                                const Split *const *larger, const uint32_t *starts,
                                size_t first_block, PairList *found)
{
    Search search = {.evidence = evidence,

                     .starts = starts,
                     .blocks = found->blocks + first_block,
                     .writers = found->writers};
    tc_status status = list_holders(&search);
    if (status == TC_OK)
        status = prober_init(&search.prober, context, evidence);
    if (status == TC_OK)
        status =
            probes_init(&search.larger, &search.prober, larger, NULL, starts[evidence->set_count]);
    if (status == TC_OK)
        status = pool_run_ranges(context, evidence->set_count, evidence_set_grain(evidence),
                                 search_sets, &search);
    free(search.holders);
    free(search.holders_before);
    free(search.folded_missing);
    free(search.unfolded_present);
    probes_release(&search.larger);
    prober_release(&search.prober);
    return status;
}
