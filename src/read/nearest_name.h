/* Guesses which taxon a misspelled name stands for. */
#ifndef READ_NEAREST_NAME_H
#define READ_NEAREST_NAME_H

#include "base/text.h"
#include "read/taxa.h"

/* Writes the name, with any invisible characters shown, and the taxa that come nearest to it. */
void describe_nearest_names(Text *text, const char *name, const Taxa *taxa);

#endif
