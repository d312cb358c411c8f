/* Ranking and choosing genes, sliding windows over them, and comparing results. */
#ifndef TREECERT_PARTS_GENES_H
#define TREECERT_PARTS_GENES_H

#include "treecert.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Tables: rows of named numbers, and totals about them all ------------------------------ */

typedef struct tc_table tc_table;

TC_API void tc_table_free(tc_table *table);

TC_API size_t tc_table_row_count(const tc_table *table);
/* The row's gene or clade. NULL for windows. */
TC_API const char *tc_table_row_name(const tc_table *table, size_t row);
/* NULL past the last. */
TC_API const char *tc_table_column_name(const tc_table *table, size_t index);
TC_API const char *tc_table_total_name(const tc_table *table, size_t index);
/* NaN for NA, and for a name that the table lacks. A scheme is given as its tc_scheme. */
TC_API double tc_table_value(const tc_table *table, size_t row, const char *column);
TC_API double tc_table_total(const tc_table *table, const char *name);

/* TC_FORMAT_TSV gives the rows, TC_FORMAT_SUMMARY the totals, and TC_FORMAT_JSON both. */
TC_API tc_status tc_table_write(const tc_table *table, tc_format format, tc_write_fn write,
                                void *user);

/* ---- Genes --------------------------------------------------------------------------------- */

typedef struct tc_genes tc_genes;

/* A gene for each tree of the collection, which needs TC_KEEP_DETAILS. With a reference, which
 * may be NULL, there is a column of the distances to it. */
TC_API tc_status tc_genes_new(tc_collection *collection, const tc_tree *reference,
                              tc_genes **genes);
/* A gene for each file of replicate trees. Its tree is their extended consensus. */
TC_API tc_status tc_genes_read_replicates(tc_context *context, const char *const *paths,
                                          size_t path_count, const tc_tree *reference,
                                          const tc_options *options, tc_genes **genes);
TC_API void tc_genes_free(tc_genes *genes);

/* Takes those of the columns that it has from a CSV or TSV file with a row for each gene. */
TC_API tc_status tc_genes_read_columns(tc_genes *genes, const char *path,
                                       const char *const *columns, size_t column_count);

/* At first all genes are chosen, in the order of the input. Each of these narrows the choice, and
 * changes no gene's values. Values are compared in the digits that a table prints. */

/* A text file with a gene's name on each line. */
TC_API tc_status tc_genes_choose_listed(tc_genes *genes, const char *path);
/* Those whose tree parts these taxa from its others, with two or more on both sides. */
TC_API tc_status tc_genes_choose_clade(tc_genes *genes, const char *const *taxa,
                                       size_t taxon_count);
/* The bounds are included, and can be infinite. */
TC_API tc_status tc_genes_choose_range(tc_genes *genes, const char *column, double least,
                                       double most);
/* Sorts the choice, and keeps the first `count` that have a value. SIZE_MAX only sorts. */
TC_API tc_status tc_genes_choose_ranked(tc_genes *genes, const char *column, bool falling,
                                        size_t count);

/* The chosen genes. The distances among genes take time with the square of their number, so they
 * are measured only when this asks for them, or when another call names one of their columns. */
TC_API tc_status tc_genes_table(tc_genes *genes, bool distances, tc_table **table);
/* A line for each chosen gene, with its name and its tree. */
TC_API tc_status tc_genes_write_trees(const tc_genes *genes, tc_write_fn write, void *user);

/* Scores windows of `size` chosen genes, `step` apart, by rising values of the column: on the
 * reference or, if that is NULL, on each window's consensus. The options name one scheme at most.
 */
TC_API tc_status tc_genes_windows(tc_genes *genes, const char *column, size_t size, size_t step,
                                  const tc_tree *reference, tc_consensus_rule rule, double percent,
                                  const tc_options *options, tc_table **table);

/* ---- Comparing results --------------------------------------------------------------------- */

/* Matches the branches of two files in TC_FORMAT_TSV by clade. If their taxa differ, clades are
 * cut down to those of `shared_taxa`; else it may be NULL. The options can name a scheme for both
 * tables, or one for each. */
TC_API tc_status tc_compare(tc_context *context, const char *path_a, const char *path_b,
                            const tc_tree *shared_taxa, const tc_options *options,
                            tc_table **table);

#ifdef __cplusplus
}
#endif

#endif
