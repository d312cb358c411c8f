/* The reference with every column as an attribute of its node, as FigTree and BEAST have them. */
#include "read/newick_text.h"
#include "write/columns.h"
#include "write/formats.h"
#include "write/quoting.h"
#include "write/taxon_lists.h"

typedef struct {
    const tc_result *result;
    TaxonLists lists;
    uint64_t *marks; /* NULL where clades are left out */
} Annotator;

/* NEXUS has more punctuation than Newick. */
static void put_taxon(Text *text, const char *name)
{
    if (strpbrk(name, "/*`+-<>&"))
        put_single_quoted(text, name);
    else
        newick_put_name(text, name);
}

/* A comment has no escapes that readers agree on, so what would end or split one becomes %XX. */
static void put_string(Text *text, const char *string)
{
    text_put_char(text, '"');
    for (const char *at = string; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("[](){},;:='\"\\%", *at))
            text_format(text, "%%%02X", (unsigned)*at);
        else
            text_put_char(text, *at);
    }
    text_put_char(text, '"');
}

/* A viewer treats an attribute as numbers only if it never meets NA, so those are left out. */
static void put_columns(Text *text, const tc_result *result, size_t scheme, uint32_t branch)
{
    const SchemeScores *scores = &result->schemes[scheme];
    for (const Column *column = NULL; (column = column_next(result, column));) {
        if (scheme && !column->per_scheme)
            continue;
        NumberText number = column_text(column, result, scores, branch);
        if (number_text_is_finite(&number))
            text_format(text, ",%s%s%s=%s", column->name, scheme ? "_" : "",
                        scheme ? tc_scheme_name(scores->scheme) : "", number.text);
    }
}

static void put_label(Text *text, const char *label)
{
    double number = 0;
    text_put(text, ",label=");
    if (number_parse(label, strlen(label), &number))
        text_put(text, label);
    else
        put_string(text, label);
}

static void put_attributes(Text *text, const Annotator *annotator, uint32_t branch)
{
    const tc_result *result = annotator->result;
    const Branch *place = &result->reference.branches[branch];
    text_format(text, "[&branch=%u,scheme=\"%s\"", branch + 1,
                tc_scheme_name(result->schemes[0].scheme));
    for (size_t scheme = 0; scheme < result->scheme_count; scheme++)
        put_columns(text, result, scheme, branch);
    if (*place->label)
        put_label(text, place->label);
    if (annotator->marks) {
        text_put(text, ",clade={");
        taxon_lists_put_clade(text, &annotator->lists, place, annotator->marks);
        text_put_char(text, '}');
    }
    text_put_char(text, ']');
}

static void put_node(Text *text, const tc_tree *tree, uint32_t node, const void *data)
{
    const Annotator *annotator = data;
    uint32_t branch = annotator->result->reference.tree_branches[node];
    if (tree_is_leaf(tree, node))
        put_taxon(text, tree->nodes[node].name);
    else if (branch != NO_BRANCH)
        put_attributes(text, annotator, branch);
    newick_put_length(text, &tree->nodes[node]);
}

static bool is_rooted(const Reference *reference)
{
    uint32_t children = 0;
    for (uint32_t node = 1; node < reference->node_count; node = reference->nodes[node].end_node)
        children++;
    return children == 2;
}

static void put_blocks(Text *text, const Annotator *annotator)
{
    const Reference *reference = &annotator->result->reference;
    text_format(text, "#NEXUS\nBEGIN TAXA;\n\tDIMENSIONS NTAX=%u;\n\tTAXLABELS\n",
                reference->taxa.count);
    for (uint32_t taxon = 0; taxon < reference->taxa.count; taxon++) {
        text_put(text, "\t\t");
        put_taxon(text, reference->taxa.names[taxon]);
        text_put_char(text, '\n');
    }
    text_format(text, "\t;\nEND;\nBEGIN TREES;\n\tTREE treecert = [&%c] ",
                is_rooted(reference) ? 'R' : 'U');
    newick_put_tree(text, reference->tree, put_node, annotator);
    text_put(text, "\nEND;\n");
}

tc_status write_nexus(Text *text, const tc_result *result, const tc_options *options)
{
    const Taxa *taxa = &result->reference.taxa;
    Annotator annotator = {.result = result};
    tc_status status = TC_OK;
    if (options->clades) {
        annotator.marks = NEW_ZEROED(uint64_t, bits_words(taxa->count));
        status = annotator.marks ? taxon_lists_init(&annotator.lists, taxa, put_string)
                                 : TC_ERROR_MEMORY;
    }
    if (status == TC_OK)
        put_blocks(text, &annotator);
    taxon_lists_release(&annotator.lists);
    free(annotator.marks);
    return status;
}
