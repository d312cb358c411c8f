/* Scores many candidate references against one collection, which is read only once: it climbs by
 * nearest-neighbour interchanges while the paired scheme's TC rises, and prints the last tree.
 *
 *     cc tree_search.c $(pkg-config --cflags --libs treecert) -o tree_search
 *     ./tree_search data/reference.nwk data/genes.nwk
 */
#include <stdio.h>
#include <stdlib.h>
#include <treecert.h>

typedef struct {
    tc_context *context;
    tc_options *options;
    tc_collection *genes;
    size_t node_count;
    uint32_t *parents;
    const char **names;
    double best;
    size_t scored;
} Search;

static tc_status build_tree(const Search *search, tc_tree **tree)
{
    return tc_tree_from_parents(search->context, search->node_count, search->parents, search->names,
                                NULL, tree);
}

static tc_status score(Search *search, double *tc)
{
    tc_tree *tree = NULL;
    tc_result *result = NULL;
    tc_status status = build_tree(search, &tree);
    if (status == TC_OK)
        status = tc_score(search->genes, tree, search->options, &result);
    if (status == TC_OK)
        *tc = tc_result_total(result, TC_SCHEME_PAIRED, TC_TOTAL_TC);
    search->scored++;
    tc_result_free(result);
    tc_tree_free(tree);
    return status;
}

static bool is_uncle(const uint32_t *parents, size_t node, size_t other)
{
    uint32_t parent = parents[node];
    return parent != TC_NO_NODE && other != parent && parents[other] == parents[parent];
}

/* Keeps the exchange of the two subtrees if it raises TC. */
static tc_status try_exchange(Search *search, size_t a, size_t b)
{
    uint32_t above_a = search->parents[a];
    uint32_t above_b = search->parents[b];
    search->parents[a] = above_b;
    search->parents[b] = above_a;
    double tc = 0;
    tc_status status = score(search, &tc);
    if (status == TC_OK && tc > search->best + 1e-9) {
        search->best = tc;
    } else {
        search->parents[a] = above_a;
        search->parents[b] = above_b;
    }
    return status;
}

static tc_status climb(Search *search)
{
    tc_status status = score(search, &search->best);
    for (bool rose = true; status == TC_OK && rose;) {
        double before = search->best;
        fprintf(stderr, "TC %f, trees scored: %zu\n", before, search->scored);
        for (size_t node = 0; node < search->node_count; node++)
            for (size_t other = 0; status == TC_OK && other < search->node_count; other++)
                if (is_uncle(search->parents, node, other))
                    status = try_exchange(search, node, other);
        rose = search->best > before;
    }
    return status;
}

/* The names stay those of `start`, which must outlive the search. */
static tc_status copy_nodes(Search *search, const tc_tree *start)
{
    search->node_count = tc_tree_node_count(start);
    search->parents = calloc(search->node_count, sizeof *search->parents);
    search->names = calloc(search->node_count, sizeof *search->names);
    if (!search->parents || !search->names) {
        perror("tree_search");
        return TC_ERROR_MEMORY;
    }
    for (size_t node = 0; node < search->node_count; node++) {
        search->parents[node] = tc_tree_parent(start, node);
        /* A first child follows its parent, and an inner node's label would go stale. */
        if (tc_tree_parent(start, node + 1) != node)
            search->names[node] = tc_tree_name(start, node);
    }
    return TC_OK;
}

static int write_file(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) != size;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fprintf(stderr, "usage: %s START GENES...\n", argv[0]);
        return 2;
    }
    Search search = {0};
    if (tc_context_new(&search.context) != TC_OK)
        return 1;

    tc_tree *start = NULL;
    tc_tree *best = NULL;
    bool failed =
        tc_options_new(search.context, &search.options) ||
        tc_options_add_scheme(search.options, TC_SCHEME_PAIRED) ||
        tc_tree_read(search.context, argv[1], NULL, &start) ||
        tc_collection_new(search.context, start, NULL, &search.genes) ||
        tc_collection_read(search.genes, (const char *const *)argv + 2, (size_t)argc - 2) ||
        copy_nodes(&search, start) || climb(&search) || build_tree(&search, &best) ||
        tc_tree_write(best, write_file, stdout);
    if (failed)
        fprintf(stderr, "treecert: %s\n", tc_error_message(search.context));

    tc_tree_free(best);
    free(search.names);
    free(search.parents);
    tc_collection_free(search.genes);
    tc_tree_free(start);
    tc_options_free(search.options);
    tc_context_free(search.context);
    return failed;
}
