#include "common_options.h"

static tc_status run_score(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command score_command = {
    .name = "score",
    .summary = "score the branches of a reference tree against gene trees",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&scoring_options, &reading_options, &running_options},
    .operands = "files",
    .run = run_score,
};
