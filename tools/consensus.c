#include "common_options.h"

static tc_status run_consensus(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command consensus_command = {
    .name = "consensus",
    .summary = "build the consensus of gene trees, and score it",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_consensus,
};
