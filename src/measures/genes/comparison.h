/* The differences between two results, branch by branch and in all. */
#ifndef MEASURES_GENES_COMPARISON_H
#define MEASURES_GENES_COMPARISON_H

#include "base/options.h"
#include "measures/genes/table.h"
#include "read/tables/delimited.h"
#include "read/tree.h"

/* As tc_compare. The table is to be freed after a failure too. */
tc_status compare_results(const Delimited *a, const Delimited *b, const tc_tree *shared_taxa,
                          const tc_options *options, tc_table **table);

#endif
