/* Gene concordance and the quartet measures, one tree and one quartet at a time. */
#ifndef TESTS_ORACLE_QUARTETS_H
#define TESTS_ORACLE_QUARTETS_H

#include "oracle.h"

/* Indexed by tc_value, from TC_VALUE_GCF on. NaN for NA. */
typedef struct {
    double values[TC_VALUE_LQ_IC + 1];
} BranchValues;

/* One for each of the reference's splits, in their order. Without `quartets`, which needs 64 taxa
 * or fewer, those measures are NaN. */
BranchValues *oracle_branch_values(const Genes *genes, const SplitTree *reference, bool quartets);

#endif
