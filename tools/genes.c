#include "common_options.h"

static tc_status run_genes(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command genes_command = {
    .name = "genes",
    .summary = "describe, rank and choose genes",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_genes,
};
