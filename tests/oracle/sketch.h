/* Seeded random trees, which give the oracle their splits and the library their text. */
#ifndef TESTS_ORACLE_SKETCH_H
#define TESTS_ORACLE_SKETCH_H

#include "base/text.h"
#include "oracle.h"

/* A binary tree whose first `leaves` nodes are the taxa and whose last node is the root. */
typedef struct {
    int leaves;
    int parents[2 * SET_ROOM];
    bool collapsed[2 * SET_ROOM]; /* the branch above the node */
    Set taxa;                     /* the other leaves are pruned */
} Sketch;

/* With `ladder` percent of its joins taking the newest node, so that 100 gives a ladder. */
Sketch sketch_random(uint64_t *random, int leaves, int ladder);
/* Swaps `near` subtrees with their uncles, and `far` pairs of leaves. */
void sketch_disturb(Sketch *sketch, uint64_t *random, int near, int far);
void sketch_collapse(Sketch *sketch, uint64_t *random, int percent);
/* The taxa below a random node. */
Set sketch_clade(const Sketch *sketch, uint64_t *random);

SplitTree sketch_splits(const Sketch *sketch);
/* One line of Newick. The root, the order of children and the spelling follow `random`. */
void sketch_write(const Sketch *sketch, uint64_t *random, Text *text);

int random_below(uint64_t *random, int bound);
void shuffle(uint64_t *random, int *items, int count);

#endif
