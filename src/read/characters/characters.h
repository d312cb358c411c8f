/* Character matrices and alignments as evidence. */
#ifndef READ_CHARACTERS_CHARACTERS_H
#define READ_CHARACTERS_CHARACTERS_H

#include "read/reader.h"
#include "read/source.h"

/* On the calling thread. Adds a tree with one clade for each character that gives a split under
 * the site rule in the reader's options. The caller closes the source. */
tc_status characters_read(Reader *reader, Source *source, const char *name);

#endif
