#include "sketch.h"

#include <stdlib.h>

#include "support/harness.h"

int random_below(uint64_t *random, int bound)
{
    return (int)test_random_below(random, (uint32_t)bound);
}

static void swap(int *a, int *b)
{
    int kept = *a;
    *a = *b;
    *b = kept;
}

void shuffle(uint64_t *random, int *items, int count)
{
    for (int i = count; i > 1; i--)
        swap(&items[i - 1], &items[random_below(random, i)]);
}

static int root_of(const Sketch *sketch)
{
    return 2 * sketch->leaves - 2;
}

Sketch sketch_random(uint64_t *random, int leaves, int ladder)
{
    Sketch sketch = {.leaves = leaves};
    int loose[SET_ROOM] = {0};
    for (int i = 0; i < leaves; i++) {
        loose[i] = i;
        set_add(&sketch.taxa, i);
    }
    for (int count = leaves, node = leaves; count > 1; count--, node++) {
        if (random_below(random, 100) >= ladder)
            swap(&loose[count - 1], &loose[random_below(random, count)]);
        swap(&loose[count - 2], &loose[random_below(random, count - 1)]);
        sketch.parents[loose[count - 1]] = sketch.parents[loose[count - 2]] = node;
        loose[count - 2] = node;
    }
    sketch.parents[root_of(&sketch)] = -1;
    return sketch;
}

void sketch_disturb(Sketch *sketch, uint64_t *random, int near, int far)
{
    int *parents = sketch->parents;
    for (int i = 0; i < near; i++) {
        int node = random_below(random, root_of(sketch));
        int parent = parents[node];
        if (parent == root_of(sketch))
            continue;
        int uncle = 0;
        while (uncle == parent || parents[uncle] != parents[parent])
            uncle++;
        swap(&parents[node], &parents[uncle]);
    }
    for (int i = 0; i < far; i++) {
        int leaf = random_below(random, sketch->leaves);
        swap(&parents[leaf], &parents[random_below(random, sketch->leaves)]);
    }
}

void sketch_collapse(Sketch *sketch, uint64_t *random, int percent)
{
    for (int node = sketch->leaves; node < root_of(sketch); node++)
        sketch->collapsed[node] = random_below(random, 100) < percent;
}

/* The taxa below each node. */
static Set *clades_of(const Sketch *sketch)
{
    Set *clades = must_allocate(2 * sketch->leaves, sizeof *clades);
    for (int leaf = 0; leaf < sketch->leaves; leaf++)
        if (set_has(&sketch->taxa, leaf))
            for (int node = leaf; node >= 0; node = sketch->parents[node])
                set_add(&clades[node], leaf);
    return clades;
}

Set sketch_clade(const Sketch *sketch, uint64_t *random)
{
    Set *clades = clades_of(sketch);
    Set clade = clades[sketch->leaves + random_below(random, sketch->leaves - 1)];
    free(clades);
    return clade;
}

SplitTree sketch_splits(const Sketch *sketch)
{
    SplitTree tree = {sketch->taxa, {0}};
    Set *clades = clades_of(sketch);
    for (int node = sketch->leaves; node < root_of(sketch); node++) {
        Cut cut = cut_make(clades[node], set_minus(&sketch->taxa, &clades[node]));
        if (!sketch->collapsed[node] && cut_is_split(&cut) && cuts_find(&tree.splits, &cut) < 0)
            cuts_add(&tree.splits, &cut);
    }
    free(clades);
    return tree;
}

typedef struct {
    const Sketch *sketch;
    uint64_t *random;
    Text *text;
    /* Only the neighbours beyond which there is a taxon. */
    int neighbours[2 * SET_ROOM][3];
    int degrees[2 * SET_ROOM];
    bool quotes, lengths, one_child_nodes;
} Pen;

static void connect_nodes(Pen *pen)
{
    const Sketch *sketch = pen->sketch;
    Set *clades = clades_of(sketch);
    for (int node = 0; node < root_of(sketch); node++) {
        int parent = sketch->parents[node];
        if (set_meets(&clades[node], &sketch->taxa))
            pen->neighbours[parent][pen->degrees[parent]++] = node;
        if (!set_equal(&clades[node], &sketch->taxa))
            pen->neighbours[node][pen->degrees[node]++] = parent;
    }
    free(clades);
}

/* `open` tells whether a branch that is not collapsed leads here. */
static void write_node(Pen *pen, int node, int from, bool open)
{
    const Sketch *sketch = pen->sketch;
    if (node < sketch->leaves) {
        text_format(pen->text, pen->quotes ? "'taxon %d'" : "taxon_%d", node);
        text_put(pen->text, pen->lengths ? ":0.25" : "");
        return;
    }
    int children[3] = {0};
    int count = 0;
    for (int i = 0; i < pen->degrees[node]; i++)
        if (pen->neighbours[node][i] != from)
            children[count++] = pen->neighbours[node][i];
    shuffle(pen->random, children, count);
    bool brackets = open && (count > 1 || pen->one_child_nodes);
    text_put(pen->text, brackets ? "(" : "");
    for (int i = 0; i < count; i++) {
        int lower = sketch->parents[node] == children[i] ? node : children[i];
        text_put(pen->text, i ? "," : "");
        write_node(pen, children[i], node, !sketch->collapsed[lower] || (open && !brackets));
    }
    if (brackets)
        text_put(pen->text, pen->lengths && from >= 0 ? "):1e-2" : ")");
}

void sketch_write(const Sketch *sketch, uint64_t *random, Text *text)
{
    Pen pen = {.sketch = sketch, .random = random, .text = text};
    pen.quotes = random_below(random, 10) == 0;
    pen.lengths = random_below(random, 2) == 0;
    pen.one_child_nodes = random_below(random, 10) == 0;
    connect_nodes(&pen);
    write_node(&pen, sketch->leaves + random_below(random, sketch->leaves - 1), -1, true);
    text_put(text, ";\n");
}
