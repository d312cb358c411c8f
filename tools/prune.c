#include "common_options.h"

static tc_status run_prune(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command prune_command = {
    .name = "prune",
    .summary = "remove taxa from trees at random",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_prune,
};
