/* The measures, one to a file. Each fills in its part of the survey's result. */
#ifndef MEASURES_PER_TREE_MEASURES_H
#define MEASURES_PER_TREE_MEASURES_H

#include "measures/per_tree/tree_pass.h"

tc_status measure_counts(const Survey *survey);
tc_status measure_concordance(const Survey *survey);
tc_status list_genes(const Survey *survey);

#endif
