/* The collection, and what follows from it without a scheme. */
#include <stdlib.h>

#include "oracle.h"

void genes_add(Genes *genes, SplitTree tree)
{
    if (set_size(&tree.taxa) < 4) {
        genes->set_aside++;
        free(tree.splits.items);
        return;
    }
    genes->trees = must_resize(genes->trees, genes->tree_count + 1, sizeof tree);
    genes->trees[genes->tree_count++] = tree;
    for (int i = 0; i < tree.splits.count; i++)
        cuts_add(&genes->counted, &tree.splits.items[i]);
}

int genes_complete(const Genes *genes, const Set *taxa)
{
    int complete = 0;
    for (int i = 0; i < genes->tree_count; i++)
        complete += set_equal(&genes->trees[i].taxa, taxa);
    return complete;
}

int genes_taxon_sets(const Genes *genes)
{
    int distinct = 0;
    for (int i = 0; i < genes->tree_count; i++) {
        int first = 0;
        while (!set_equal(&genes->trees[first].taxa, &genes->trees[i].taxa))
            first++;
        distinct += first == i;
    }
    return distinct;
}

void genes_free(Genes *genes)
{
    for (int i = 0; i < genes->tree_count; i++)
        free(genes->trees[i].splits.items);
    free(genes->trees);
    free(genes->counted.items);
}

bool tree_holds(const SplitTree *tree, const Cut *cut)
{
    Set side = set_common(&cut->x, &tree->taxa);
    for (int i = 0; i < tree->splits.count; i++)
        if (set_equal(&side, &tree->splits.items[i].x) ||
            set_equal(&side, &tree->splits.items[i].y))
            return true;
    return false;
}

static bool tree_conflicts(const SplitTree *tree, const Cut *cut)
{
    for (int i = 0; i < tree->splits.count; i++)
        if (cut_conflicts(&tree->splits.items[i], cut))
            return true;
    return false;
}

GeneCounts oracle_gene_counts(const Genes *genes, const Cut *branch, const Cut *top_rival)
{
    GeneCounts counts = {0};
    for (int i = 0; i < genes->tree_count; i++) {
        const SplitTree *tree = &genes->trees[i];
        Cut part = {.x = set_common(&branch->x, &tree->taxa),
                    .y = set_common(&branch->y, &tree->taxa)};
        if (!cut_is_split(&part)) {
            counts.missing++;
        } else if (tree_holds(tree, branch)) {
            counts.concordant++;
        } else if (tree_conflicts(tree, branch)) {
            counts.conflicting++;
            counts.top_rival += top_rival && tree_holds(tree, top_rival);
        } else {
            counts.unresolved++;
        }
    }
    return counts;
}

static bool rule_admits(tc_consensus_rule rule, int percent, bool compat, int count, int trees)
{
    switch (rule) {
    case TC_CONSENSUS_MAJORITY:
        return 2 * count > trees;
    case TC_CONSENSUS_STRICT:
        return count == trees;
    case TC_CONSENSUS_PERCENT:
        return compat ? 100 * count > percent * trees : 100 * count >= percent * trees;
    default:
        return true;
    }
}

Cuts oracle_consensus(const Genes *genes, const Set *taxa, tc_consensus_rule rule, int percent,
                      bool compat)
{
    int trees = genes_complete(genes, taxa);
    Member *order = must_allocate(genes->counted.count, sizeof *order);
    int count = 0;
    for (int i = 0; i < genes->counted.count; i++) {
        const Cut *cut = &genes->counted.items[i];
        if (cut->taxa == set_size(taxa) && rule_admits(rule, percent, compat, cut->count, trees))
            order[count++] = (Member){cut, cut->count, false};
    }
    sort_by_falling_support(order, count);
    SplitTree consensus = {*taxa, {0}};
    for (int i = 0; i < count; i++)
        if (!tree_conflicts(&consensus, order[i].cut))
            cuts_add(&consensus.splits, order[i].cut);
    free(order);
    return consensus.splits;
}
