/* Counted splits as text. docs/split-tables.md defines the format. */
#ifndef WRITE_SPLIT_TABLE_H
#define WRITE_SPLIT_TABLE_H

#include "read/reader.h"
#include "splits/evidence.h"

/* The text follows from the names and counts alone, whatever their order in the evidence. */
tc_status split_table_write(const Reader *reader, const Evidence *evidence, Text *text);

#endif
