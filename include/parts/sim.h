/* Made-up gene trees, and thinned copies of real ones. */
#ifndef TREECERT_PARTS_SIM_H
#define TREECERT_PARTS_SIM_H

#include "treecert.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Simulating and thinning trees. The same seed gives the same trees. -------------------- */

typedef struct tc_simulation tc_simulation;

/* Draws a Yule species tree whose mean inner branch is about `branch` coalescent units. */
TC_API tc_status tc_simulation_new(tc_context *context, size_t taxa, double branch, uint64_t seed,
                                   tc_simulation **simulation);
TC_API void tc_simulation_free(tc_simulation *simulation);

/* One name for each taxon, in the order in which the species tree is written. */
TC_API tc_status tc_simulation_set_names(tc_simulation *simulation, const char *const *names,
                                         size_t count);
/* The share of trees with every taxon (default 1), and the mean share that the others lack. */
TC_API tc_status tc_simulation_set_missing(tc_simulation *simulation, double complete,
                                           double missing);
/* Branch lengths in coalescent units. By default they are noise between 0 and 0.1. */
TC_API void tc_simulation_set_true_lengths(tc_simulation *simulation, bool true_lengths);

typedef enum {
    TC_GENES_COALESCENT = 0, /* under the multispecies coalescent on the species tree */
    TC_GENES_RANDOM = 1      /* by joining random pairs, whatever the species tree */
} tc_gene_model;

/* Both write unrooted Newick, a tree to a line. */
TC_API tc_status tc_simulation_write_species(const tc_simulation *simulation, tc_write_fn write,
                                             void *user);
TC_API tc_status tc_simulation_write_genes(const tc_simulation *simulation, tc_gene_model model,
                                           uint64_t trees, tc_write_fn write, void *user);

typedef struct tc_pruner tc_pruner;

/* Every rule leaves four taxa or more. For all but the first, `amount` is the share to remove. */
typedef enum {
    TC_PRUNE_GEOMETRIC = 0, /* a geometric number; `amount` is the chance that it is 0 */
    TC_PRUNE_SHARE = 1,     /* every taxon is as likely to go */
    TC_PRUNE_UNEVEN = 2,    /* the same taxa are likelier to go from every tree */
    TC_PRUNE_CLADES = 3     /* whole clades of `reference`, or if that is NULL, of each tree */
} tc_prune_rule;

TC_API tc_status tc_pruner_new(tc_context *context, tc_prune_rule rule, double amount,
                               const tc_tree *reference, uint64_t seed, tc_pruner **pruner);
TC_API void tc_pruner_free(tc_pruner *pruner);
/* Each call draws anew. */
TC_API tc_status tc_prune(tc_pruner *pruner, const tc_tree *tree, tc_tree **pruned);

#ifdef __cplusplus
}
#endif

#endif
