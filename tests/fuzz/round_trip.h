/* Whatever a collection takes must score, and give a split table that reads back as itself. */
#ifndef TESTS_FUZZ_ROUND_TRIP_H
#define TESTS_FUZZ_ROUND_TRIP_H

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static inline int add_to_text(void *text, const char *bytes, size_t size)
{
    text_add(text, bytes, size);
    return 0;
}

static inline void score_consensus(tc_collection *collection)
{
    tc_tree *consensus = NULL;
    tc_result *result = NULL;
    if (tc_consensus(collection, TC_CONSENSUS_MAJORITY, 0, NULL, &consensus) == TC_OK)
        (void)tc_score(collection, consensus, NULL, &result);
    tc_result_free(result);
    tc_tree_free(consensus);
}

/* False if the input is refused. */
static inline bool tabulate(const void *bytes, size_t size, tc_input input, Text *table)
{
    tc_context *context = NULL;
    tc_options *options = NULL;
    tc_collection *collection = NULL;
    if (tc_context_new(&context) || tc_context_set_threads(context, 1) ||
        tc_options_new(context, &options) || tc_options_set_input(options, input) ||
        tc_collection_new(context, NULL, options, &collection))
        abort();
    bool taken = tc_collection_parse(collection, bytes, size, "fuzz") == TC_OK &&
                 tc_collection_write_splits(collection, add_to_text, table) == TC_OK;
    if (taken)
        score_consensus(collection);
    tc_collection_free(collection);
    tc_options_free(options);
    tc_context_free(context);
    return taken;
}

static inline void check_round_trip(const void *bytes, size_t size, tc_input input)
{
    Text first = {0};
    Text second = {0};
    if (tabulate(bytes, size, input, &first) &&
        (!tabulate(first.bytes, first.size, TC_INPUT_TREES, &second) ||
         strcmp(text_string(&first), text_string(&second)) != 0))
        abort();
    (void)text_finish(&first);
    (void)text_finish(&second);
}

#endif
