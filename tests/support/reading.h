/* Assertions on transcripts. Each reads its input in every way, and insists that all agree. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "harness.h"
#include "transcript.h"

/* The caller finishes the text. */
Text agreed_transcript(Setting setting, const char *input, size_t size);
void assert_reads_as(Setting setting, const char *input, const char *transcript);
void assert_transcript_has(Setting setting, const char *input, const char *part);

void text_repeat(Text *text, const char *part, size_t count);

#endif
