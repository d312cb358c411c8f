/* What `simulate` and `prune` share. */
#ifndef TOOLS_SIMULATE_H
#define TOOLS_SIMULATE_H

#include "common_options.h"

extern const Option seed_option;

#endif
