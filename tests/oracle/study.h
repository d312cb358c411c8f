/* A made-up study, and checks of the library's answers against the oracle's. */
#ifndef TESTS_ORACLE_STUDY_H
#define TESTS_ORACLE_STUDY_H

#include "sketch.h"

typedef enum {
    GAPS_SCATTERED, /* each tree lacks its own taxa */
    GAPS_REPEATED,  /* a few taxon sets recur */
    GAPS_NESTED,    /* each taxon set lies within the larger ones */
    GAPS_CLADES,    /* a whole clade is missing, or is all there is */
    GAP_KINDS
} Gaps;

/* `missing`, `complete`, `polytomies` and `ladder` are percentages. */
typedef struct {
    uint64_t seed;
    int taxa;
    int trees;
    int missing;  /* of the taxa of a tree that is not complete */
    int complete; /* of the trees */
    Gaps gaps;
    int near_swaps;
    int far_swaps;
    int polytomies;
    int ladder;
} Plan;

typedef struct {
    Plan plan;
    Sketch species;
    Sketch *trees;
} Study;

Study *study_new(Plan plan);
void study_free(Study *study);
/* The trees from `first` up to `end`, in an order and with roots that follow `style`. */
Text study_text(const Study *study, int first, int end, uint64_t style);
/* Adds those trees to the library's collection and, unless it is NULL, to the oracle's. */
void study_add(const Study *study, int first, int end, tc_context *context,
               tc_collection *collection, Genes *genes);

tc_tree *parse_sketch(tc_context *context, const Sketch *sketch, uint64_t style);
/* The branch or rival as the library reports it. */
Cut result_cut(const tc_result *result, tc_scheme scheme, size_t branch, size_t rank);

/* Scores with `schemes`, a bit for each, and compares every number and rival. */
void check_scores(tc_context *context, tc_collection *collection, const tc_tree *reference,
                  const Oracle *oracle, unsigned schemes, Method method, tc_rivals rivals);
/* The same for all the schemes that the trees allow, with the default settings. */
void check_reference(tc_context *context, tc_collection *collection, const Sketch *reference,
                     const Genes *genes);
unsigned allowed_schemes(const Oracle *oracle);

#endif
