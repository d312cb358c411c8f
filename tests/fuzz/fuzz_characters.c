/* FASTA, PHYLIP and NEXUS matrices, under each site rule. */
#include "round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_round_trip(data, size, TC_INPUT_TWO_STATE_SITES);
    check_round_trip(data, size, TC_INPUT_RADICAL_SITES);
    check_round_trip(data, size, TC_INPUT_INDEL_SITES);
    return 0;
}
