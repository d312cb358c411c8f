#include "common_options.h"

static tc_status run_compare(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command compare_command = {
    .name = "compare",
    .summary = "show the differences between two results",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_compare,
};
