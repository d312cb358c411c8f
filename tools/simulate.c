#include "common_options.h"

static tc_status run_simulate(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command simulate_command = {
    .name = "simulate",
    .summary = "make gene trees under the multispecies coalescent",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_simulate,
};
