/* Restriction keeps a side's first and last taxon unless the set lacks one of them. So the
 * complete splits are indexed by those two ends: a counted split looks up the few with its own
 * ends, and only the splits that lose an end have to probe the set. */
#include "base/pool.h"
#include "simd/kernels.h"
#include "splits/probe.h"
#include "splits/sub_splits.h"

enum { SELECT_BATCH = 64, PROBES_PER_RANGE = 8 };

/* The splits whose end is taxon t are those from starts[t] up to starts[t + 1]. */
typedef struct {
    const Split **splits;
    uint32_t *numbers;
    uint32_t *starts;
} EndOrder;

typedef struct {
    uint64_t ends; /* 0 where the slot is free */
    uint32_t first;
    uint32_t end;
} Bucket;

typedef struct {
    const Evidence *evidence;
    const Kernels *kernels;
    size_t count;
    size_t first_set;
    uint64_t *ends; /* by number: first taxon in the upper half, last in the lower */
    EndOrder by_last;
    EndOrder by_first; /* and by last among equals */
    uint64_t *heads;   /* the first and last words, in the order of by_first */
    uint64_t *tails;
    Bucket *buckets;
    unsigned bucket_bits;
    uint64_t *multipliers;
    Scratch scratch;
    PairList *found;
} Search;

static uint64_t ends_of(const Split *split)
{
    return (uint64_t)split_first_taxon(split) << 32 | split_last_taxon(split);
}

/* A stable counting sort of `from`, by the half of the ends that `shift` picks. */
static tc_status sort_by_end(const Search *search, const EndOrder *from, unsigned shift,
                             EndOrder *order)
{
    size_t taxon_count = search->evidence->taxa->count;
    order->splits = NEW_ARRAY(const Split *, search->count);
    order->numbers = NEW_ARRAY(uint32_t, search->count);
    order->starts = NEW_ZEROED(uint32_t, taxon_count + 2);
    if (!order->splits || !order->numbers || !order->starts)
        return TC_ERROR_MEMORY;
    for (size_t i = 0; i < search->count; i++)
        order->starts[(uint32_t)(search->ends[i] >> shift) + 2]++;
    for (size_t taxon = 0; taxon < taxon_count; taxon++)
        order->starts[taxon + 2] += order->starts[taxon + 1];
    for (uint32_t i = 0; i < search->count; i++) {
        uint32_t number = from->numbers ? from->numbers[i] : i;
        uint32_t place = order->starts[(uint32_t)(search->ends[number] >> shift) + 1]++;
        order->splits[place] = from->splits[i];
        order->numbers[place] = number;
    }
    return TC_OK;
}

static Bucket *find_bucket(const Search *search, uint64_t ends)
{
    size_t slot = ends * 0x9e3779b97f4a7c15U >> (64 - search->bucket_bits);
    while (search->buckets[slot].ends != ends && search->buckets[slot].ends)
        slot = (slot + 1) & (((size_t)1 << search->bucket_bits) - 1);
    return &search->buckets[slot];
}

static tc_status fill_buckets(Search *search)
{
    const uint32_t *numbers = search->by_first.numbers;
    size_t distinct = 1;
    for (size_t i = 1; i < search->count; i++)
        distinct += search->ends[numbers[i]] != search->ends[numbers[i - 1]];
    search->bucket_bits = word_highest(distinct) + 3;
    search->buckets = NEW_ZEROED(Bucket, (size_t)1 << search->bucket_bits);
    search->heads = NEW_ZEROED(uint64_t, search->count + KERNEL_PADDING);
    search->tails = NEW_ZEROED(uint64_t, search->count + KERNEL_PADDING);
    if (!search->buckets || !search->heads || !search->tails)
        return TC_ERROR_MEMORY;
    Bucket *bucket = NULL;
    for (uint32_t i = 0; i < search->count; i++) {
        const Split *split = search->by_first.splits[i];
        search->heads[i] = split->words[0];
        search->tails[i] = split->words[split->word_count - 1];
        uint64_t ends = search->ends[numbers[i]];
        if (!bucket || bucket->ends != ends) {
            bucket = find_bucket(search, ends);
            *bucket = (Bucket){ends, i, i};
        }
        bucket->end++;
    }
    return TC_OK;
}

static tc_status build_index(Search *search, const Split *const *larger)
{
    search->ends = NEW_ARRAY(uint64_t, search->count);
    search->multipliers = probe_multipliers(search->evidence);
    if (!search->ends || !search->multipliers)
        return TC_ERROR_MEMORY;
    for (size_t i = 0; i < search->count; i++)
        search->ends[i] = ends_of(larger[i]);
    TRY(sort_by_end(search, &(EndOrder){.splits = (const Split **)larger}, 0, &search->by_last));
    TRY(sort_by_end(search, &search->by_last, 32, &search->by_first));
    return fill_buckets(search);
}

static tc_status match_same_ends(const Search *search, uint32_t number, PairWriter *found)
{
    const Split *split = search->evidence->splits[number];
    const Bucket *bucket = find_bucket(search, ends_of(split));
    size_t last = split->word_count - 1U;
    const uint64_t *taxa = split->set->words + split->word_start;
    Restriction wanted = {split->words[0], split->words[last], taxa[0], taxa[last]};
    uint32_t selected[SELECT_BATCH + KERNEL_PADDING];
    for (size_t first = bucket->first; first < bucket->end; first += SELECT_BATCH) {
        size_t count = search->kernels->select_restricting(
            search->heads + first, search->tails + first, MIN(bucket->end - first, SELECT_BATCH),
            &wanted, selected);
        TRY(pair_writer_reserve(found, count));
        for (size_t i = 0; i < count; i++) {
            size_t place = first + selected[i];
            if (last < 2 || split_restricts_to(search->by_first.splits[place], split))
                found->pairs[found->count++] = (Pair){search->by_first.numbers[place], number};
        }
    }
    return TC_OK;
}

static tc_status probe_range(const ProbeTable *table, const EndOrder *order, size_t first_taxon,
                             size_t end_taxon, bool may_flip, PairWriter *found)
{
    Probes probes = {order->splits, order->numbers, order->starts[first_taxon],
                     order->starts[end_taxon], may_flip};
    return probe_table_match(table, probes, found);
}

/* Of the pairs from `start` on, drops those that probing by first taxon has found as well. */
static void drop_repeats(const Search *search, const TaxonSet *set, size_t start, PairWriter *found)
{
    size_t kept = start;
    for (size_t i = start; i < found->count; i++) {
        uint32_t first = (uint32_t)(search->ends[found->pairs[i].key] >> 32);
        found->pairs[kept] = found->pairs[i];
        kept += (size_t)((first > set->first_taxon) & bits_test(set->words, first));
    }
    found->count = kept;
}

static tc_status probe_lost_ends(const Search *search, const ProbeTable *table, PairWriter *found)
{
    const TaxonSet *set = table->set;
    const uint64_t *all = search->evidence->sets[0]->words;
    TRY(probe_range(table, &search->by_first, 0, set->first_taxon + 1, true, found));
    for (size_t word = 0; word < search->evidence->word_count; word++) {
        for (uint64_t rest = all[word] & ~set->words[word]; rest; rest &= rest - 1) {
            size_t taxon = 64 * word + word_lowest(rest);
            if (taxon < set->first_taxon)
                continue;
            TRY(probe_range(table, &search->by_first, taxon, taxon + 1, false, found));
            size_t start = found->count;
            TRY(probe_range(table, &search->by_last, taxon, taxon + 1, false, found));
            drop_repeats(search, set, start, found);
        }
    }
    return TC_OK;
}

static tc_status search_set(const Search *search, size_t number, unsigned worker, PairWriter *found)
{
    const Evidence *evidence = search->evidence;
    const TaxonSet *set = evidence->sets[number];
    size_t missing = evidence_missing(evidence, set);
    if (missing) {
        ProbeTable table;
        TRY(probe_table_build(&table, evidence, number, search->multipliers, &search->scratch,
                              worker));
        /* Where most splits lose an end, or there are few, the index saves nothing. */
        if (2 * missing > set->size || PROBES_PER_RANGE * missing > search->count) {
            TRY(probe_range(&table, &search->by_first, 0, set->first_taxon + 1, true, found));
            return probe_range(&table, &search->by_first, set->first_taxon + 1,
                               evidence->taxa->count, false, found);
        }
        TRY(probe_lost_ends(search, &table, found));
    }
    for (uint32_t i = evidence->set_starts[number]; i < evidence->set_starts[number + 1]; i++)
        TRY(match_same_ends(search, i, found));
    return TC_OK;
}

static tc_status search_sets(void *job, size_t first, size_t end, unsigned worker)
{
    const Search *search = job;
    PairWriter *found = &search->found->writers[worker];
    for (size_t set = MAX(first, search->first_set); set < end; set++) {
        TRY(search_set(search, set, worker, found));
        TRY(pair_writer_close(found, &search->found->blocks[set]));
    }
    return TC_OK;
}

static void release_order(EndOrder *order)
{
    free(order->splits);
    free(order->numbers);
    free(order->starts);
}

tc_status sub_splits_of_complete(tc_context *context, const Evidence *evidence,
                                 const Split *const *larger, size_t larger_count, size_t first_set,
                                 PairList *found)
{
    Search search = {.evidence = evidence,
                     .kernels = kernels_for(context->simd),
                     .count = larger_count,
                     .first_set = first_set,
                     .found = found};
    tc_status status = build_index(&search, larger);
    if (status == TC_OK)
        status = scratch_init(&search.scratch, context);
    if (status == TC_OK)
        status = pool_run_ranges(context, evidence->set_count, evidence_set_grain(evidence),
                                 search_sets, &search);
    release_order(&search.by_last);
    release_order(&search.by_first);
    free(search.ends);
    free(search.heads);
    free(search.tails);
    free(search.buckets);
    free(search.multipliers);
    scratch_release(&search.scratch);
    return status;
}
