/* The inner loops over many splits or taxon sets, once for each instruction set. */
#ifndef SIMD_KERNELS_H
#define SIMD_KERNELS_H

#include "simd/level.h"

enum {
    /* Arrays that a kernel takes by count need this many more elements, of any content. */
    KERNEL_PADDING = 4,
    PANEL_MAX_WORDS = 4,
    BLOCK_WORDS = 4,
    BLOCK_SETS = 64 * BLOCK_WORDS
};

/* Splits side by side. A column has one word of each: a column per word of the one side, then per
 * word of the other side, then one with the caller's numbers. */
typedef struct {
    uint64_t *columns;
    size_t stride;
    size_t count;
    size_t word_count;
} Panel;

static inline size_t panel_column_count(size_t word_count)
{
    return 2 * word_count + 1;
}

static inline uint64_t *panel_numbers(const Panel *panel)
{
    return panel->columns + 2 * panel->word_count * panel->stride;
}

/* Two words of a side, and the same two of the taxon set that it is to be restricted to. */
typedef struct {
    uint64_t head;
    uint64_t tail;
    uint64_t head_taxa;
    uint64_t tail_taxa;
} Restriction;

typedef struct {
    /* Copies the splits that conflict with `sides`, which is laid out as one row of a panel.
     * The panels may be the same. */
    void (*keep_conflicting)(const Panel *from, const uint64_t *sides, Panel *to);
    /* These two list the indices that pass, and return how many do. */
    size_t (*select_subsets)(const uint64_t *words, size_t count, uint64_t superset,
                             uint32_t *selected);
    size_t (*select_restricting)(const uint64_t *heads, const uint64_t *tails, size_t count,
                                 const Restriction *wanted, uint32_t *selected);
    /* For a block of taxon sets, `lacking` has BLOCK_WORDS words per taxon: the sets without it.
     * Clears from `sets` those that lack all of `taxa`. */
    void (*keep_sets_meeting)(const uint64_t *lacking, const uint64_t *taxa, size_t word_count,
                              uint64_t *sets);
} Kernels;

const Kernels *kernels_for(tc_simd level);

/* For each choice among four lanes, the chosen ones in order, each as `W(lane)`. */
/* clang-format off */
#define LANE_ORDERS(W) {                                                                           \
    {0},          {W(0)},             {W(1)},             {W(0), W(1)},                            \
    {W(2)},       {W(0), W(2)},       {W(1), W(2)},       {W(0), W(1), W(2)},                      \
    {W(3)},       {W(0), W(3)},       {W(1), W(3)},       {W(0), W(1), W(3)},                      \
    {W(2), W(3)}, {W(0), W(2), W(3)}, {W(1), W(2), W(3)}, {W(0), W(1), W(2), W(3)}}
/* clang-format on */

extern const Kernels scalar_kernels;
extern const Kernels avx2_kernels;
extern const Kernels neon_kernels;

#endif
