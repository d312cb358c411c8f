/* The table that --timings prints. */
#ifndef TOOLS_TIMINGS_H
#define TOOLS_TIMINGS_H

#include "command.h"

void print_timings(const Run *run);

#endif
