#include "input.h"

#include <string.h>

static tc_status check_standard_input(Run *run)
{
    size_t uses = 0;
    for (size_t i = 0; i < run->operand_count; i++)
        uses += strcmp(run->operands[i], "-") == 0;
    for (size_t i = 0; i < run->value_count; i++) {
        const Value *value = &run->values[i];
        if (value->option == &reference_option || value->option == &rename_option)
            uses += strcmp(value->text, "-") == 0;
    }
    if (uses > 1)
        return run_fail(run, TC_ERROR_ARGUMENT, "standard input (-) can be read only once");
    return TC_OK;
}

tc_status read_reference(Run *run, tc_tree **reference)
{
    *reference = NULL;
    TRY(check_standard_input(run));
    const char *path = option_text(run, &reference_option);
    return path ? tc_tree_read(run->context, path, run->options, reference) : TC_OK;
}

tc_status read_collection(Run *run, const tc_tree *reference, tc_collection **collection)
{
    *collection = NULL;
    TRY(check_standard_input(run));
    TRY(tc_collection_new(run->context, reference, run->options, collection));
    return tc_collection_read(*collection, run->operands, run->operand_count);
}
