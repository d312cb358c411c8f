#include "common_options.h"

static tc_status run_windows(Run *run)
{
    return run_fail(run, TC_ERROR_DATA, "this command has not been written yet");
}

const Command windows_command = {
    .name = "windows",
    .summary = "follow TC through sliding windows over ranked genes",
    .usage = "[OPTION]... FILE...",
    .about = "",
    .example = "",
    .groups = {&running_options},
    .operands = "files",
    .run = run_windows,
};
