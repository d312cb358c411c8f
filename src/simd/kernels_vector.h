/* The vector kernels, written once. The file that includes this supplies VECTOR_FUNCTION, the type
 * Vector of four words, and:
 *   unsigned zero_lanes(Vector)                a bit for each word that is 0
 *   Vector pack_lanes(Vector, unsigned lanes)  those words, moved to the front */
#include <string.h>

#include "base/bits.h"

enum { LANES = 4, ALL_LANES = (1 << LANES) - 1 };

#define VECTOR_INLINE VECTOR_FUNCTION inline __attribute__((always_inline))

VECTOR_INLINE Vector load(const uint64_t *words)
{
    Vector vector;
    memcpy(&vector, words, sizeof vector);
    return vector;
}

VECTOR_INLINE unsigned lanes_below(size_t count)
{
    return count >= LANES ? ALL_LANES : (1U << count) - 1;
}

VECTOR_INLINE void keep_conflicting_words(const Panel from, const uint64_t *sides, Panel *to,
                                          size_t words)
{
    const Panel out = *to;
    uint64_t row[2 * PANEL_MAX_WORDS];
    memcpy(row, sides, 2 * words * sizeof *row);
    size_t kept = 0;
    for (size_t i = 0; i < from.count; i += LANES) {
        Vector meet[4] = {{0}};
        for (size_t word = 0; word < words; word++) {
            Vector side = load(from.columns + word * from.stride + i);
            Vector other = load(from.columns + (words + word) * from.stride + i);
            meet[0] |= side & row[word];
            meet[1] |= side & row[words + word];
            meet[2] |= other & row[word];
            meet[3] |= other & row[words + word];
        }
        Vector apart = (Vector)((meet[0] == 0) | (meet[1] == 0) | (meet[2] == 0) | (meet[3] == 0));
        unsigned lanes = zero_lanes(apart) & lanes_below(from.count - i);
        for (size_t column = 0; column < panel_column_count(words); column++) {
            Vector packed = pack_lanes(load(from.columns + column * from.stride + i), lanes);
            memcpy(out.columns + column * out.stride + kept, &packed, sizeof packed);
        }
        kept += (size_t)__builtin_popcount(lanes);
    }
    to->count = kept;
}

VECTOR_FUNCTION void keep_conflicting(const Panel *from, const uint64_t *sides, Panel *to)
{
    if (from->word_count == 1)
        keep_conflicting_words(*from, sides, to, 1);
    else if (from->word_count == 2)
        keep_conflicting_words(*from, sides, to, 2);
    else if (from->word_count == 3)
        keep_conflicting_words(*from, sides, to, 3);
    else
        keep_conflicting_words(*from, sides, to, PANEL_MAX_WORDS);
}

typedef uint32_t Indices __attribute__((vector_size(LANES * sizeof(uint32_t))));

VECTOR_INLINE size_t list_lanes(unsigned lanes, size_t first, uint32_t *selected)
{
    static const Indices listed[1 << LANES] = LANE_ORDERS();
    Indices indices = listed[lanes] + (uint32_t)first;
    memcpy(selected, &indices, sizeof indices);
    return (size_t)__builtin_popcount(lanes);
}

VECTOR_FUNCTION size_t select_subsets(const uint64_t *words, size_t count, uint64_t superset,
                                      uint32_t *selected)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i += LANES) {
        unsigned lanes = zero_lanes(load(words + i) & ~superset) & lanes_below(count - i);
        found += list_lanes(lanes, i, selected + found);
    }
    return found;
}

VECTOR_FUNCTION size_t select_restricting(const uint64_t *heads, const uint64_t *tails,
                                          size_t count, const Restriction *wanted,
                                          uint32_t *selected)
{
    const Restriction own = *wanted;
    size_t found = 0;
    for (size_t i = 0; i < count; i += LANES) {
        Vector differences = ((load(heads + i) & own.head_taxa) ^ own.head) |
                             ((load(tails + i) & own.tail_taxa) ^ own.tail);
        found += list_lanes(zero_lanes(differences) & lanes_below(count - i), i, selected + found);
    }
    return found;
}

VECTOR_FUNCTION void keep_sets_meeting(const uint64_t *lacking, const uint64_t *taxa,
                                       size_t word_count, uint64_t *sets)
{
    Vector unmet = load(sets);
    for (size_t word = 0; word < word_count; word++) {
        for (uint64_t rest = taxa[word]; rest; rest &= rest - 1) {
            unmet &= load(lacking + (64 * word + word_lowest(rest)) * BLOCK_WORDS);
            if (zero_lanes(unmet) == ALL_LANES)
                return;
        }
    }
    Vector met = load(sets) & ~unmet;
    memcpy(sets, &met, sizeof met);
}
