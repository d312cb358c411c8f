/* Tree certainty in sliding windows over ranked genes. */
#ifndef MEASURES_GENES_WINDOWS_H
#define MEASURES_GENES_WINDOWS_H

#include "base/options.h"
#include "measures/genes/genes.h"
#include "splits/consensus.h"

typedef struct {
    const char *column;
    size_t size;
    size_t step;
    const tc_tree *reference; /* NULL for each window's consensus */
    ConsensusRule rule;
    const tc_options *options;
} WindowPlan;

/* The table is to be freed after a failure too. */
tc_status windows_score(tc_genes *genes, WindowPlan plan, tc_table **table);

#endif
