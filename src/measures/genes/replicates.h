/* Genes from files of their bootstrap or posterior trees. */
#ifndef MEASURES_GENES_REPLICATES_H
#define MEASURES_GENES_REPLICATES_H

#include "base/options.h"
#include "measures/genes/genes.h"

/* As tc_genes_read_replicates. The genes are to be freed after a failure too. */
tc_status replicates_read(tc_context *context, const char *const *paths, size_t path_count,
                          const tc_tree *reference, const tc_options *options, tc_genes **genes);

#endif
