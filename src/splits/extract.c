/* A clade is a range of leaves, so its key and its bits are the XOR of two prefixes. The prefixes
 * hold taxon t in word t / 64 modulo FOLD. That is the whole bitset up to 256 taxa, and beyond
 * that it is still exact for a clade within FOLD neighbouring words, as nearly all are. The few
 * others come from full bitsets that are saved at intervals. */
#include "splits/extract.h"

enum { FOLD = 4, BATCH_WORDS = 2048, HEADER_WORDS = sizeof(Split) / sizeof(uint64_t) };

/* The largest finished clade, or the leaf, that starts at a position. */
typedef struct LeafGroup {
    uint32_t end;
    uint16_t first_word;
    uint16_t last_word;
} LeafGroup;

void extractor_release(Extractor *extractor)
{
    free(extractor->prefixes);
    free(extractor->groups);
    free(extractor->checkpoints);
    free(extractor->side);
    free(extractor->taxa);
    free(extractor->batch);
    *extractor = (Extractor){0};
}

static tc_status make_room(Extractor *extractor, uint32_t taxon_count)
{
    extractor_release(extractor);
    size_t words = bits_words(taxon_count);
    unsigned stride_bits = 4;
    while ((size_t)2 << stride_bits < words)
        stride_bits++;
    extractor->prefixes = NEW_ARRAY(uint64_t, (taxon_count + (size_t)1) * (1 + FOLD));
    extractor->groups = NEW_ARRAY(LeafGroup, taxon_count);
    extractor->checkpoints = NEW_ARRAY(uint64_t, ((taxon_count >> stride_bits) + 2) * words);
    extractor->side = NEW_ZEROED(uint64_t, words);
    extractor->taxa = NEW_ARRAY(uint64_t, words);
    extractor->batch = NEW_ARRAY(uint64_t, BATCH_WORDS + HEADER_WORDS + FOLD + words);
    if (!extractor->prefixes || !extractor->groups || !extractor->checkpoints || !extractor->side ||
        !extractor->taxa || !extractor->batch)
        return TC_ERROR_MEMORY;
    extractor->taxon_count = taxon_count;
    extractor->word_count = words;
    extractor->stride_bits = stride_bits;
    return TC_OK;
}

/* Each prefix is a key, then `fold` words. Returns the last one. */
ALWAYS_INLINE const uint64_t *fill_prefixes(Extractor *extractor, const uint64_t *keys, size_t fold)
{
    const uint32_t *leaves = extractor->tree->leaves;
    uint32_t leaf_count = extractor->tree->leaf_count;
    uint64_t *prefix = extractor->prefixes;
    uint64_t running[1 + FOLD] = {0};
    uint64_t lowest = UINT64_MAX;
    memset(prefix, 0, (1 + fold) * sizeof *prefix);
    for (uint32_t i = 0; i < leaf_count; i++) {
        uint32_t taxon = leaves[i];
        lowest = MIN(lowest, (uint64_t)taxon << 32 | i);
        prefix += 1 + fold;
        prefix[0] = running[0] ^= keys[taxon];
        for (size_t word = 0; word < fold; word++)
            prefix[1 + word] = running[1 + word] ^=
                bit_of(taxon) & -(uint64_t)(taxon / 64 % fold == word);
    }
    extractor->first_leaf = (uint32_t)lowest;
    extractor->taxa_key = prefix[0];
    return prefix;
}

static void fill_checkpoints(Extractor *extractor)
{
    const GeneTree *tree = extractor->tree;
    size_t bytes = extractor->word_count * sizeof(uint64_t);
    uint32_t stride = 1U << extractor->stride_bits;
    uint64_t *taxa = memset(extractor->taxa, 0, bytes);
    uint64_t *checkpoint = memset(extractor->checkpoints, 0, bytes);
    LeafGroup *groups = extractor->groups;
    for (uint32_t start = 0; start < tree->leaf_count; start += stride) {
        uint32_t end = MIN(start + stride, tree->leaf_count);
        for (uint32_t i = start; i < end; i++) {
            uint32_t taxon = tree->leaves[i];
            bits_set(taxa, taxon);
            groups[i] = (LeafGroup){i + 1, (uint16_t)(taxon / 64), (uint16_t)(taxon / 64)};
        }
        checkpoint = memcpy(checkpoint + extractor->word_count, taxa, bytes);
    }
}

tc_status extractor_start(Extractor *extractor, const Taxa *taxa, const GeneTree *tree)
{
    if (extractor->taxon_count != taxa->count)
        TRY(make_room(extractor, taxa->count));
    extractor->tree = tree;
    extractor->next_clade = 0;
    size_t words = extractor->word_count;
    const uint64_t *all = NULL;
    if (words == 1)
        all = fill_prefixes(extractor, taxa->keys, 1);
    else if (words == 2)
        all = fill_prefixes(extractor, taxa->keys, 2);
    else
        all = fill_prefixes(extractor, taxa->keys, FOLD);
    if (words > FOLD)
        fill_checkpoints(extractor);
    else
        memcpy(extractor->taxa, all + 1, words * sizeof *all);
    return TC_OK;
}

static bool holds_position(Clade clade, uint32_t position)
{
    return position - clade.first < clade.end - clade.first;
}

/* Without a branch that depends on the tree: those would be mispredicted half of the time. */
ALWAYS_INLINE void narrow_split(const Extractor *extractor, Clade clade, size_t fold, Split *split)
{
    const uint64_t *before = extractor->prefixes + clade.first * (1 + fold);
    const uint64_t *after = extractor->prefixes + clade.end * (1 + fold);
    const uint64_t *all = extractor->prefixes + extractor->tree->leaf_count * (1 + fold);
    uint64_t flip = -(uint64_t)holds_position(clade, extractor->first_leaf);
    uint64_t side[FOLD];
    uint64_t used = 0;
    for (size_t word = 0; word < fold; word++) {
        side[word] = before[1 + word] ^ after[1 + word] ^ (all[1 + word] & flip);
        used |= (uint64_t)(side[word] != 0) << word;
    }
    uint32_t start = fold > 1 ? word_lowest(used) : 0;
    /* Empty words before the first land on the header, which is written last. */
    for (size_t word = 0; word < fold; word++)
        memcpy((uint64_t *)split + HEADER_WORDS + word - start, &side[word], sizeof *side);
    split->key = before[0] ^ after[0] ^ (all[0] & flip);
    split->word_start = (uint16_t)start;
    split->word_count = (uint16_t)(fold > 1 ? word_highest(used) + 1 - start : 1);
}

static void flip_leaves(const Extractor *extractor, uint32_t one_end, uint32_t other_end)
{
    const uint32_t *leaves = extractor->tree->leaves;
    uint64_t *side = extractor->side;
    for (uint32_t i = MIN(one_end, other_end); i < MAX(one_end, other_end); i++)
        side[leaves[i] / 64] ^= bit_of(leaves[i]);
}

/* Makes these words of extractor->side the clade's; other words become meaningless. */
static void build_side(const Extractor *extractor, Clade clade, size_t start, size_t end)
{
    unsigned bits = extractor->stride_bits;
    if (clade.end - clade.first <= 1U << bits) {
        memset(extractor->side + start, 0, (end - start) * sizeof(uint64_t));
        flip_leaves(extractor, clade.first, clade.end);
        return;
    }
    uint32_t near_first = (clade.first + (1U << bits) / 2) >> bits;
    uint32_t near_end = (clade.end + (1U << bits) / 2) >> bits;
    const uint64_t *before = extractor->checkpoints + near_first * extractor->word_count;
    const uint64_t *after = extractor->checkpoints + near_end * extractor->word_count;
    uint64_t *side = extractor->side;
    for (size_t word = start; word < end; word++)
        side[word] = before[word] ^ after[word];
    flip_leaves(extractor, clade.first, near_first << bits);
    flip_leaves(extractor, clade.end, MIN(near_end << bits, extractor->tree->leaf_count));
}

static LeafGroup join_groups(LeafGroup *groups, Clade clade)
{
    LeafGroup joined = groups[clade.first];
    while (joined.end < clade.end) {
        LeafGroup next = groups[joined.end];
        joined = (LeafGroup){next.end, MIN(joined.first_word, next.first_word),
                             MAX(joined.last_word, next.last_word)};
    }
    groups[clade.first] = joined;
    return joined;
}

ALWAYS_INLINE void wide_split(const Extractor *extractor, Clade clade, const TaxonSet *set,
                              Split *split)
{
    const uint64_t *before = extractor->prefixes + (size_t)clade.first * (1 + FOLD);
    const uint64_t *after = extractor->prefixes + (size_t)clade.end * (1 + FOLD);
    uint64_t key = before[0] ^ after[0];
    LeafGroup group = join_groups(extractor->groups, clade);
    size_t start = group.first_word;
    size_t end = group.last_word + 1U;
    if (UNLIKELY(holds_position(clade, extractor->first_leaf))) {
        build_side(extractor, clade, 0, extractor->word_count);
        split_from_side(split, set, extractor->side, key);
    } else if (UNLIKELY(end - start > FOLD)) {
        build_side(extractor, clade, start, end);
        split_from_span(split, set, extractor->side, start, end, key);
    } else {
        for (size_t i = 0; i < FOLD; i++)
            split->words[i] = before[1 + (start + i) % FOLD] ^ after[1 + (start + i) % FOLD];
        split->key = key;
        split->word_start = (uint16_t)start;
        split->word_count = (uint16_t)(end - start);
    }
}

/* A fold of 0 stands for more words than FOLD. */
ALWAYS_INLINE SplitBatch fill_batch(Extractor *extractor, const TaxonSet *set, size_t fold)
{
    /* On copies, which the compiler need not load again after each store. */
    GeneTree tree = *extractor->tree;
    Extractor own = *extractor;
    own.tree = &tree;
    uint64_t *next = own.batch;
    uint32_t clade = own.next_clade;
    for (; clade < tree.clade_count && next < own.batch + BATCH_WORDS; clade++) {
        Split *split = (Split *)next;
        if (fold)
            narrow_split(&own, tree.clades[clade], fold, split);
        else
            wide_split(&own, tree.clades[clade], set, split);
        split->set = set;
        split->count = 1;
        next = split->words + split->word_count;
    }
    extractor->next_clade = clade;
    return (SplitBatch){(const Split *)own.batch, clade - own.next_clade,
                        (uint32_t)((size_t)(next - own.batch) * sizeof *next)};
}

SplitBatch extractor_next(Extractor *extractor, const TaxonSet *set)
{
    if (extractor->word_count == 1)
        return fill_batch(extractor, set, 1);
    if (extractor->word_count == 2)
        return fill_batch(extractor, set, 2);
    if (extractor->word_count <= FOLD)
        return fill_batch(extractor, set, FOLD);
    return fill_batch(extractor, set, 0);
}
