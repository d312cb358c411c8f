#include "common_options.h"

static tc_status run_raxml(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command raxml_command = {
    .name = "raxml",
    .summary = "stand in for raxmlHPC -f i and raxmlHPC -L",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .parses_itself = true,
    .run = run_raxml,
};
