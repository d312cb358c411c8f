#include "study.h"

#include <stdlib.h>

#include "support/harness.h"

static Set scattered_taxa(uint64_t *random, int taxa, int missing)
{
    Set kept = {{0}};
    for (int taxon = 0; taxon < taxa; taxon++)
        if (random_below(random, 100) >= missing)
            set_add(&kept, taxon);
    return kept;
}

static Set choose_taxa(const Study *study, uint64_t *random)
{
    const Plan *plan = &study->plan;
    if (plan->missing == 0 || random_below(random, 100) < plan->complete)
        return study->species.taxa;
    /* The same numbers against a higher bar give a subset. */
    uint64_t replayed = plan->seed + 1000;
    switch (plan->gaps) {
    case GAPS_REPEATED:
        replayed += (uint64_t)random_below(random, 3);
        return scattered_taxa(&replayed, plan->taxa, plan->missing);
    case GAPS_NESTED:
        return scattered_taxa(&replayed, plan->taxa, 1 + random_below(random, plan->missing));
    case GAPS_CLADES: {
        Set clade = sketch_clade(&study->species, random);
        bool alone = random_below(random, 100) < plan->missing;
        return alone ? clade : set_minus(&study->species.taxa, &clade);
    }
    default:
        return scattered_taxa(random, plan->taxa, plan->missing);
    }
}

Study *study_new(Plan plan)
{
    uint64_t random = plan.seed;
    Study *study = must_allocate(1, sizeof *study);
    study->plan = plan;
    study->species = sketch_random(&random, plan.taxa, plan.ladder);
    study->trees = must_allocate(plan.trees, sizeof *study->trees);
    for (int i = 0; i < plan.trees; i++) {
        Sketch *tree = &study->trees[i];
        *tree = study->species;
        sketch_disturb(tree, &random, plan.near_swaps, plan.far_swaps);
        sketch_collapse(tree, &random, plan.polytomies);
        tree->taxa = choose_taxa(study, &random);
        /* The first tree always counts; later ones may be small enough to be set aside. */
        while (set_size(&tree->taxa) < (i ? 2 : 4))
            set_add(&tree->taxa, random_below(&random, plan.taxa));
    }
    sketch_collapse(&study->species, &random, plan.polytomies);
    return study;
}

void study_free(Study *study)
{
    free(study->trees);
    free(study);
}

Text study_text(const Study *study, int first, int end, uint64_t style)
{
    int count = end - first;
    int *order = must_allocate(count, sizeof *order);
    for (int i = 0; i < count; i++)
        order[i] = first + i;
    shuffle(&style, order, count);
    Text text = {0};
    for (int i = 0; i < count; i++)
        sketch_write(&study->trees[order[i]], &style, &text);
    free(order);
    return text;
}

void study_add(const Study *study, int first, int end, tc_context *context,
               tc_collection *collection, Genes *genes)
{
    for (int i = first; genes && i < end; i++)
        genes_add(genes, sketch_splits(&study->trees[i]));
    Text text = study_text(study, first, end, study->plan.seed);
    ASSERT_OK(context, tc_collection_parse(collection, text.bytes, text.size, "genes"));
    text_finish(&text);
}

tc_tree *parse_sketch(tc_context *context, const Sketch *sketch, uint64_t style)
{
    Text text = {0};
    sketch_write(sketch, &style, &text);
    tc_tree *tree = NULL;
    ASSERT_OK(context, tc_tree_parse(context, text.bytes, text.size, NULL, &tree));
    text_finish(&text);
    return tree;
}
