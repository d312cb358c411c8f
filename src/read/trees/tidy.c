#include "read/trees/tidy.h"

#include <string.h>

#include "base/bits.h"

typedef struct {
    Span text;
    char *out;
    char last; /* that was written */
    bool keep_labels;
} Tidier;

static bool is_delimiter(char character)
{
    return character == '(' || character == ')' || character == ',' || character == ':';
}

static bool at_delimiter(Span text)
{
    return text.at == text.end || is_delimiter(*text.at);
}

/* Most runs are short, and a copy of a fixed size needs neither a call nor a branch. */
static void copy_run(Tidier *tidier, const char *end)
{
    enum { STEP = 32 };
    size_t size = (size_t)(end - tidier->text.at);
    if (size == 0)
        return;
    for (size_t done = 0; done < size; done += STEP)
        memcpy(tidier->out + done, tidier->text.at + done, STEP);
    tidier->out += size;
    tidier->text.at = end;
    tidier->last = end[-1];
}

static bool may_hold_support(Span gap)
{
    gap = span_trim(gap);
    return span_starts_with(gap, '[') && gap.at[1] != '&';
}

static bool tidy_gap(Tidier *tidier)
{
    Span gap = tidier->text;
    skip_space(&tidier->text);
    gap.end = tidier->text.at;
    if (gap.at == gap.end || (tidier->keep_labels && may_hold_support(gap)))
        return false;
    if (is_delimiter(tidier->last) || at_delimiter(tidier->text))
        return true;
    /* Inside a word, spaces are as good as underscores, and line ends are nothing. */
    bool is_spaces = *gap.at == ' ';
    for (; gap.at < gap.end; gap.at++) {
        if (is_spaces ? *gap.at != ' ' : !is_line_end(*gap.at))
            return false;
        if (is_spaces)
            *tidier->out++ = '_';
    }
    return true;
}

static bool tidy_quoted(Tidier *tidier)
{
    Span word = {tidier->text.at, quote_end(tidier->text)};
    if (!word.end || !is_delimiter(tidier->last))
        return false;
    Span rest = {word.end, tidier->text.end};
    if (!at_delimiter(rest))
        skip_space(&rest);
    if (!at_delimiter(rest))
        return false;
    tidier->text.at = word.end;
    if (tidier->last == ')' && !tidier->keep_labels)
        return !memchr(word.at, '\0', span_size(word)) && !span_starts_with(rest, '(');
    bool has_delimiter = span_starts_with(rest, '(');
    char *out = tidier->out;
    for (const char *at = word.at + 1; at < word.end - 1; at++) {
        has_delimiter |= is_delimiter(*at);
        *out++ = (char)(*at == ' ' ? '_' : *at);
    }
    tidier->out = out;
    return !has_delimiter;
}

static size_t next_clutter(const uint64_t *clutter, size_t from, size_t size)
{
    size_t word = from / 64;
    uint64_t mask = clutter[word] & ~(bit_of(from) - 1);
    while (!mask && word < size / 64)
        mask = clutter[++word];
    return mask ? 64 * word + word_lowest(mask) : size;
}

char *tidy_tree(Span text, const uint64_t *clutter, bool keep_labels, char *out)
{
    Tidier tidier = {text, out, ',', keep_labels};
    for (;;) {
        size_t done = (size_t)(tidier.text.at - text.at);
        copy_run(&tidier, text.at + next_clutter(clutter, done, span_size(text)));
        if (tidier.text.at == text.end)
            return tidier.out;
        if (!(is_quote(*tidier.text.at) ? tidy_quoted(&tidier) : tidy_gap(&tidier)))
            return NULL;
    }
}
