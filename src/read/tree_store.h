/* The single trees that a collection keeps when asked to. */
#ifndef READ_TREE_STORE_H
#define READ_TREE_STORE_H

#include "read/gene_tree.h"

typedef struct {
    GeneTree tree;
    const char *name;
    /* With TC_KEEP_DETAILS: */
    double length;       /* of all branches; NaN if none has one */
    double mean_support; /* over the splits with a numeric label; NaN if there is none */
    const char *newick;  /* ends in `;`, with lengths and labels, names translated and edited */
} KeptTree;

/* The trees that count, in the order of the input. */
typedef struct {
    KeptTree *trees;
    size_t count;
    size_t capacity;
    struct TreeStorage *storage;
} TreeStore;

#endif
