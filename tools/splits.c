#include "common_options.h"

static tc_status run_splits(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command splits_command = {
    .name = "splits",
    .summary = "count the splits of gene trees into a table",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_splits,
};
