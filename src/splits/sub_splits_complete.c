/* Restriction keeps a side's first and last taxon unless the set lacks one of them. So the
 * complete splits are indexed by those two ends: a counted split looks up the few with its own
 * ends, and only the splits that lose an end have to probe the set. */
#include "base/pool.h"
#include "splits/probe.h"
#include "splits/sub_splits.h"

enum { LOOKUP_BATCH = 64, PROBES_PER_RANGE = 8 };

/* The splits whose end is taxon t are those from starts[t] up to starts[t + 1]. */
typedef struct {
    const Split **splits;
    uint32_t *numbers;
    uint32_t *starts;
    Probes probes;
} EndOrder;

typedef struct {
    uint64_t ends; /* 0 where the slot is free */
    uint32_t first;
    uint32_t end;
} Bucket;

typedef struct {
    const Evidence *evidence;
    size_t count;
    size_t first_set;
    uint64_t *ends; /* by number: first taxon in the upper half, last in the lower */
    /* Each by the other end among equals, so that the length of a span changes seldom. */
    EndOrder by_last;
    EndOrder by_first;
    uint64_t *end_words; /* the arrays of `sides` */
    SideEnds sides;      /* in the order of by_first; the numbers are pairs without a value */
    Bucket *buckets;
    unsigned bucket_bits;
    Prober prober;
    const Split *const *larger;
    PairList *found;
} Search;

static uint64_t pair_as_word(Pair pair)
{
    uint64_t word = 0;
    memcpy(&word, &pair, sizeof word);
    return word;
}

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

static void release_order(EndOrder *order)
{
    free(order->splits);
    free(order->numbers);
    free(order->starts);
    probes_release(&order->probes);
    *order = (EndOrder){0};
}

static tc_status sort_both_ways(Search *search)
{
    TRY(sort_by_end(search, &(EndOrder){.splits = (const Split **)search->larger}, 0,
                    &search->by_last));
    TRY(sort_by_end(search, &search->by_last, 32, &search->by_first));
    release_order(&search->by_last);
    return sort_by_end(search, &search->by_first, 0, &search->by_last);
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
    size_t stride = panel_stride(search->count);
    uint64_t *words = search->end_words = NEW_ARRAY(uint64_t, 3 * stride);
    if (!search->buckets || !words)
        return TC_ERROR_MEMORY;
    search->sides = (SideEnds){words, words + stride, words + 2 * stride};
    Bucket *bucket = NULL;
    for (uint32_t i = 0; i < search->count; i++) {
        const Split *split = search->by_first.splits[i];
        words[i] = split->words[0];
        words[stride + i] = split->words[split->word_count - 1];
        words[2 * stride + i] = pair_as_word((Pair){numbers[i], 0});
        uint64_t ends = search->ends[numbers[i]];
        if (!bucket || bucket->ends != ends) {
            bucket = find_bucket(search, ends);
            *bucket = (Bucket){ends, i, i};
        }
        bucket->end++;
    }
    return TC_OK;
}

static tc_status build_index(Search *search, tc_context *context)
{
    const Split *const *larger = search->larger;
    TRY(prober_init(&search->prober, context, search->evidence));
    search->ends = NEW_ARRAY(uint64_t, search->count);
    if (!search->ends)
        return TC_ERROR_MEMORY;
    for (size_t i = 0; i < search->count; i++)
        search->ends[i] = ends_of(larger[i]);
    TRY(sort_both_ways(search));
    EndOrder *orders[] = {&search->by_first, &search->by_last};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        TRY(probes_init(&orders[i]->probes, &search->prober, orders[i]->splits, orders[i]->numbers,
                        search->count));
    return fill_buckets(search);
}

static tc_status match_bucket(const Search *search, uint32_t number, const Bucket *bucket,
                              PairWriter *found)
{
    const Split *split = search->evidence->splits[number];
    size_t last = split->word_count - 1U;
    const uint64_t *taxa = split->set->words + split->word_start;
    Restriction wanted = {split->words[0], split->words[last], taxa[0], taxa[last],
                          pair_as_word((Pair){0, number})};
    TRY(pair_writer_reserve(found, bucket->end - bucket->first + (size_t)KERNEL_PADDING));
    Pair *pairs = found->pairs + found->count;
    size_t count = search->prober.kernels->select_restricting(&search->sides, bucket->first,
                                                              bucket->end, &wanted, pairs);
    if (last < 2) {
        found->count += count;
        return TC_OK;
    }
    for (size_t i = 0; i < count; i++) {
        found->pairs[found->count] = pairs[i];
        found->count += split_restricts_to(search->larger[pairs[i].key], split);
    }
    return TC_OK;
}

/* The buckets are looked up first, so that their cache misses overlap. */
static tc_status match_same_ends(const Search *search, uint32_t first, uint32_t end,
                                 PairWriter *found)
{
    const Bucket *buckets[LOOKUP_BATCH];
    uint32_t numbers[LOOKUP_BATCH];
    size_t count = 0;
    for (uint32_t number = first; number < end; number++) {
        numbers[count] = number;
        buckets[count] = find_bucket(search, ends_of(search->evidence->splits[number]));
        count += buckets[count]->ends != 0;
    }
    for (size_t i = 0; i < count; i++)
        TRY(match_bucket(search, numbers[i], buckets[i], found));
    return TC_OK;
}

static tc_status probe_range(const Search *search, ProbeTable *table, const EndOrder *order,
                             size_t first_taxon, size_t end_taxon, PairWriter *found)
{
    ProbeRange range = {order->starts[first_taxon], order->starts[end_taxon], 0,
                        search->evidence->word_count};
    if (order == &search->by_first)
        range.first_word = first_taxon / 64;
    else
        range.end_word = bits_words(end_taxon);
    return probe_table_match(table, &order->probes, range, found);
}

/* Drops the pairs that probing by first taxon is going to find as well. */
static void drop_repeats(const Search *search, const TaxonSet *set, PairWriter *found)
{
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        uint32_t first = (uint32_t)(search->ends[found->pairs[i].key] >> 32);
        found->pairs[kept] = found->pairs[i];
        kept += (size_t)((first > set->first_taxon) & bits_test(set->words, first));
    }
    found->count = kept;
}

/* Those from `order` whose end is missing from the set, and comes after its first taxon. */
static tc_status probe_lost_ends(const Search *search, ProbeTable *table, const EndOrder *order,
                                 PairWriter *found)
{
    const TaxonSet *set = table->set;
    const uint64_t *all = search->evidence->sets[0]->words;
    uint64_t later = ~(bit_of(set->first_taxon) - 1);
    for (size_t word = set->first_taxon / 64; word < search->evidence->word_count;
         word++, later = ~(uint64_t)0) {
        for (uint64_t rest = all[word] & ~set->words[word] & later; rest; rest &= rest - 1) {
            size_t taxon = 64 * word + word_lowest(rest);
            TRY(probe_range(search, table, order, taxon, taxon + 1, found));
        }
    }
    return probe_table_finish(table, found);
}

static tc_status search_set(const Search *search, size_t number, unsigned worker, PairWriter *found)
{
    const Evidence *evidence = search->evidence;
    const TaxonSet *set = evidence->sets[number];
    size_t missing = evidence_missing(evidence, set);
    if (missing) {
        ProbeTable table;
        TRY(probe_table_build(&table, &search->prober, number, worker));
        /* Where most splits lose an end, or there are few, the index saves nothing. */
        if (2 * missing > set->size || PROBES_PER_RANGE * missing > search->count) {
            TRY(probe_range(search, &table, &search->by_first, 0, evidence->taxa->count, found));
            return probe_table_finish(&table, found);
        }
        TRY(probe_lost_ends(search, &table, &search->by_last, found));
        drop_repeats(search, set, found);
        /* With the set's first taxon, a side restricts to one that is not stored. */
        TRY(probe_range(search, &table, &search->by_first, 0, set->first_taxon + 1, found));
        TRY(probe_lost_ends(search, &table, &search->by_first, found));
    }
    uint32_t end = evidence->set_starts[number + 1];
    for (uint32_t first = evidence->set_starts[number]; first < end; first += LOOKUP_BATCH)
        TRY(match_same_ends(search, first, MIN(first + LOOKUP_BATCH, end), found));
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

tc_status sub_splits_of_complete(tc_context *context, const Evidence *evidence,
                                 const Split *const *larger, size_t larger_count, size_t first_set,
                                 PairList *found)
{
    Search search = {.evidence = evidence,
                     .larger = larger,
                     .count = larger_count,
                     .first_set = first_set,
                     .found = found};
    tc_status status = build_index(&search, context);
    if (status == TC_OK)
        status = pool_run_ranges(context, evidence->set_count, evidence_set_grain(evidence),
                                 search_sets, &search);
    release_order(&search.by_last);
    release_order(&search.by_first);
    free(search.ends);
    free(search.end_words);
    free(search.buckets);
    prober_release(&search.prober);
    return status;
}
