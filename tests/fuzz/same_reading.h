/* The fast parser, on scalar and on vector kernels, must read what the general parser reads. */
#ifndef TESTS_FUZZ_SAME_READING_H
#define TESTS_FUZZ_SAME_READING_H

#include "../support/transcript.h"

static inline void edit_and_filter(tc_options *options)
{
    if (tc_options_set_min_support(options, 50) != TC_OK ||
        tc_options_set_support_field(options, 2) != TC_OK ||
        tc_options_set_burnin_percent(options, 25) != TC_OK ||
        tc_options_drop_taxon(options, "F") != TC_OK ||
        tc_options_rename_taxon(options, "G", "A") != TC_OK)
        abort();
    tc_options_set_skip_duplicates(options, true);
    tc_options_set_prune_unknown(options, true);
}

static inline void insist_on_same_reading(const void *bytes, size_t size)
{
    Setting setting = {.reference = size & 1 ? "((A,B),C,(D,E),F,a_b,1);" : NULL,
                       .set_options = size & 2 ? edit_and_filter : NULL,
                       .with_names = true};
    Text other;
    Text general = transcribe_every_way(setting, bytes, size, &other);
    if (other.size)
        abort();
    (void)text_finish(&general);
}

#endif
