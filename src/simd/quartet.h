/* Counts the topologies of quartets in many trees at once.
 *
 * A row belongs to two taxa. It has a lane for each tree, with the depth of the node at which they
 * part, or with all bits set if the tree lacks either. Of the sums ab + cd, ac + bd and ad + bc,
 * the one of the tree's topology is the largest, and the other two tie. All three tie if the tree
 * leaves the quartet unresolved, and also, as the sums saturate, if it lacks one of the taxa. */
#ifndef SIMD_QUARTET_H
#define SIMD_QUARTET_H

#include "simd/level.h"

enum {
    QUARTET_STEP = 32,          /* rows are aligned to so many bytes, and as long as a multiple */
    QUARTET_LONGEST_ROW = 2048, /* in one call, so that counters of one byte do not overflow */
    QUARTET_DEEPEST_BYTE = 127  /* deeper trees need lanes of two bytes */
};

/* The rows of each further taxon d come `stride` bytes after those of the one before. */
typedef struct {
    const uint8_t *ab, *ac, *bc;
    const uint8_t *ad, *bd, *cd;
    size_t stride;
    size_t bytes;
} QuartetRows;

/* For each partner of a: the lanes in which the sums of the other two topologies tie. */
typedef struct {
    uint32_t ab, ac, ad;
} QuartetTies;

/* Adds to the ties of `count` quartets. */
typedef void (*QuartetKernel)(const QuartetRows *rows, size_t count, QuartetTies *ties);

QuartetKernel quartet_kernel(tc_simd level, size_t lane_bytes);

/* The trees with each topology. A lane without one is among all three ties, any other in one. */
static inline QuartetTies quartet_counts(QuartetTies ties, uint32_t lanes)
{
    uint32_t undecided = (uint32_t)(((uint64_t)ties.ab + ties.ac + ties.ad - lanes) / 2);
    return (QuartetTies){ties.ab - undecided, ties.ac - undecided, ties.ad - undecided};
}

#ifdef SIMD_X86
void quartet_ties_avx2(const QuartetRows *rows, size_t count, QuartetTies *ties);
#endif
#ifdef SIMD_NEON
void quartet_ties_neon(const QuartetRows *rows, size_t count, QuartetTies *ties);
#endif

#endif
