/* The three published schemes, on a collection with partial trees. */
#ifndef MEASURES_PARTIAL_H
#define MEASURES_PARTIAL_H

#include "measures/scoring.h"

/* Fills those that the result has, and scoring->sub_splits in any case. */
tc_status partial_score(Scoring *scoring);

#endif
