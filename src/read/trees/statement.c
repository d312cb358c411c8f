#include "read/trees/statement.h"

#include <string.h>

/* More text than this before a tree is no title. */
#define LONGEST_PREAMBLE ((size_t)1 << 20)

typedef struct {
    FileState *state;
    const Statement *statement;
    Span text;
    bool weighted;
    uint64_t next_tree; /* its number, or 0 if the file ends first */
} Reading;

static bool contains(Span span, char character)
{
    return span.at < span.end && memchr(span.at, character, span_size(span));
}

static bool is_one_word(Span span)
{
    if (is_quote(*span.at))
        return quote_end(span) == span.end;
    return !contains(span, ' ') && !contains(span, '\t');
}

/* Skips space, and what files start with: that is also found in the middle of joined files. */
static void skip_filler(Reading *reading)
{
    Span *text = &reading->text;
    for (const char *before = NULL; text->at != before && !span_starts_with(*text, '(');) {
        before = text->at;
        text->at = span_trim(*text).at;
        skip_byte_order_mark(text);
        /* DOS ends its files with this. */
        text->at += span_starts_with(*text, '\x1a');
        if (span_has_prefix(*text, "#nexus")) {
            text->at += strlen("#nexus");
            reading->state->seen_text = true;
            nexus_release(&reading->state->nexus);
        }
        const char *end = span_starts_with(*text, '[') ? comment_end(*text) : NULL;
        if (end) {
            reading->weighted = reading->weighted || span_has_prefix(*text, "[&w");
            text->at = end;
        }
    }
}

static void note_skipped(const Reading *reading, Span text)
{
    if (text.at != text.end)
        remarks_add(reading->statement->remarks, REMARK_SKIPPED_TEXT, reading->state->file,
                    reading->next_tree, text);
}

/* True if the parentheses that start `text` are an aside in a title: no tree closes all of its
 * parentheses and then opens more. */
static bool is_aside(Span text)
{
    const char *at = text.at + 1;
    while (at < text.end && !is_line_end(*at) && !strchr("():['\"", *at))
        at++;
    if (at == text.end || *at != ')')
        return false;
    Span rest = {span_first_line((Span){at, text.end}).end, text.end};
    skip_space(&rest);
    return contains(rest, '(') && !strchr(":'\"", *rest.at);
}

/* Takes the text up to the end of its line, a comment or a tree. */
static Span take_line(Span *text)
{
    Span line = *text;
    const char *after_quote = is_quote(*text->at) ? quote_end(*text) : NULL;
    text->at = after_quote ? after_quote : text->at + 1;
    while (text->at < text->end && !is_line_end(*text->at) && *text->at != '[' && *text->at != '(')
        text->at++;
    if (*line.at == '#' || (span_starts_with(*text, '(') && is_aside(*text)))
        text->at = span_first_line(*text).end;
    line.end = text->at;
    return span_trim(line);
}

/* A word on a line of its own could also be a title, so the first tree follows the second. */
static bool names_tree(const Reading *reading, Span line)
{
    if (span_first_line((Span){line.end, reading->text.at}).end == reading->text.at ||
        *line.at == '>')
        return true;
    Span next = reading->statement->following;
    skip_space(&next);
    return *line.at != '#' && is_one_word(line) &&
           (reading->state->tree_count || (next.at < next.end && *next.at != '('));
}

static Span name_in_line(Span line)
{
    line.at += *line.at == '>';
    if (line.at < line.end && strchr(":=,", line.end[-1]))
        line.end--;
    return span_trim(line);
}

/* Moves past titles and a gene's name, to the tree or to the end. */
static tc_status read_preamble(Reading *reading, Span *name)
{
    Span *text = &reading->text;
    Span line = {text->at, text->at};
    size_t total = 0;
    while (text->at < text->end && *text->at != '(') {
        if (*text->at == '[')
            return fault_set(reading->statement->fault, TC_ERROR_DATA, text->at,
                             "this comment is never closed");
        note_skipped(reading, line);
        line = take_line(text);
        total += span_size(line);
        if (total > LONGEST_PREAMBLE)
            return fault_set(reading->statement->fault, TC_ERROR_DATA, line.at,
                             "over %zu bytes of text without a tree: this is not Newick or NEXUS",
                             LONGEST_PREAMBLE);
        if (*line.at != '#' && !is_quote(*line.at) && contains(line, ')') && !contains(line, '('))
            return fault_set(reading->statement->fault, TC_ERROR_DATA,
                             memchr(line.at, ')', span_size(line)),
                             "this ')' closes no '(': the start of the tree may be cut off");
        skip_filler(reading);
    }
    if (text->at < text->end && names_tree(reading, line))
        *name = name_in_line(line);
    else if (text->at == text->end && reading->statement->has_semicolon && *line.at != '#' &&
             is_one_word(line) && !reading->state->nexus.seen_block)
        text->at = line.at; /* a tree of one leaf */
    else
        note_skipped(reading, line);
    return TC_OK;
}

/* Moves to the statement's tree, or else to its end. */
static tc_status find_tree(Reading *reading, Span *name)
{
    Span *text = &reading->text;
    Nexus *nexus = &reading->state->nexus;
    Fault *fault = reading->statement->fault;
    if (*text->at == '(' && nexus->block != BLOCK_OTHER)
        return TC_OK;
    Command command = COMMAND_DONE;
    TRY(nexus_command(nexus, text, &command, name, fault));
    if (command == COMMAND_TREE) {
        skip_filler(reading);
        if (text->at == text->end)
            return fault_set(fault, TC_ERROR_DATA, text->at,
                             "this TREE command has no tree, or is cut off");
        return TC_OK;
    }
    if (command == COMMAND_FOREIGN && nexus->block == BLOCK_NONE)
        return read_preamble(reading, name);
    if (command == COMMAND_FOREIGN)
        note_skipped(reading, *text);
    text->at = text->end;
    return TC_OK;
}

tc_status statement_read(FileState *state, const Statement *statement, TreeText *tree)
{
    Reading reading = {state, statement, statement->text, false, 0};
    if (statement->has_semicolon || contains(statement->text, '('))
        reading.next_tree = state->tree_count + 1;
    *tree = (TreeText){.has_semicolon = statement->has_semicolon};
    skip_filler(&reading);
    if (reading.text.at == reading.text.end)
        return TC_OK;
    state->seen_text = true;
    TRY(find_tree(&reading, &tree->name));
    if (reading.text.at == reading.text.end)
        return TC_OK;
    tree->body = reading.text;
    tree->number = ++state->tree_count;
    tree->translation = state->nexus.translation;
    if (reading.weighted)
        remarks_add(statement->remarks, REMARK_WEIGHT, state->file, tree->number, (Span){0});
    if (!tree->has_semicolon)
        remarks_add(statement->remarks, REMARK_NO_SEMICOLON, state->file, tree->number, (Span){0});
    return TC_OK;
}
