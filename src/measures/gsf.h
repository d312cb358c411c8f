/* The gene support frequency, which needs only counts. */
#ifndef MEASURES_GSF_H
#define MEASURES_GSF_H

#include "measures/scoring.h"

/* Fills scoring->concordant and the result's GSF. */
tc_status gsf_measure(Scoring *scoring);

#endif
