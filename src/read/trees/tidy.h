/* Rewrites a tree without its blanks, comments and quotes, for the fast parser. */
#ifndef READ_TREES_TIDY_H
#define READ_TREES_TIDY_H

#include "read/trees/syntax.h"

/* `clutter` is the text's mask from simd/scan.h, and `out` has room for the text and SCAN_PADDING.
 * Gives the end of the result, or NULL where that might not mean the same as the text. Without
 * `keep_labels`, quoted labels go too. */
char *tidy_tree(Span text, const uint64_t *clutter, bool keep_labels, char *out);

#endif
