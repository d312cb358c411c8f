/* Scores trees that are held in memory: those of figure 3 of Kobert et al. 2016.
 *
 *     cc from_memory.c $(pkg-config --cflags --libs treecert) -o from_memory
 */
#include <stdio.h>
#include <string.h>
#include <treecert.h>

enum { TAXA = 6 };

static const char reference_text[] = "((A,B),(C,D),(E,F));";

static const struct {
    int copies;
    const char *text;
} genes[] = {{3, "((A,B),((C,F),D),E);"},
             {4, "((A,B),C,D);"},
             {6, "((A,C),B,(E,F));"},
             {6, "((A,C),F,(E,B));"}};

static tc_status add_genes(tc_collection *collection)
{
    tc_status status = TC_OK;
    for (size_t i = 0; i < sizeof genes / sizeof *genes; i++)
        for (int copy = 0; status == TC_OK && copy < genes[i].copies; copy++)
            status = tc_collection_parse(collection, genes[i].text, strlen(genes[i].text), "genes");
    return status;
}

static tc_status print_branches(const tc_result *result, tc_scheme scheme)
{
    for (size_t branch = 0; branch < tc_result_branch_count(result); branch++) {
        uint8_t sides[TAXA];
        tc_status status = tc_result_sides(result, scheme, branch, 0, sides);
        if (status != TC_OK)
            return status;
        for (size_t taxon = 0, printed = 0; taxon < TAXA; taxon++)
            if (sides[taxon] == TC_SIDE_SMALLER)
                printf("%s%s", printed++ ? " " : "", tc_result_taxon(result, taxon));
        printf(": IC %f, support %g against %g\n",
               tc_result_value(result, scheme, branch, TC_VALUE_IC),
               tc_result_support(result, scheme, branch, 0, NULL),
               tc_result_support(result, scheme, branch, 1, NULL));
    }
    printf("TC %f\n", tc_result_total(result, scheme, TC_TOTAL_TC));
    return TC_OK;
}

int main(void)
{
    tc_context *context = NULL;
    if (tc_context_new(&context) != TC_OK)
        return 1;

    /* TC_OK is 0, so the first failure ends the chain. */
    tc_tree *reference = NULL;
    tc_collection *collection = NULL;
    tc_result *result = NULL;
    bool failed =
        tc_tree_parse(context, reference_text, strlen(reference_text), NULL, &reference) ||
        tc_collection_new(context, reference, NULL, &collection) || add_genes(collection) ||
        tc_score(collection, reference, NULL, &result) ||
        print_branches(result, TC_SCHEME_LOSSLESS);
    if (failed)
        fprintf(stderr, "%s\n", tc_error_message(context));

    tc_result_free(result);
    tc_collection_free(collection);
    tc_tree_free(reference);
    tc_context_free(context);
    return failed;
}
