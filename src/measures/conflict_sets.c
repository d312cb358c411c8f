/* Nothing is sorted. A branch takes its best candidate, drops those that do not conflict with it,
 * and repeats; the candidates dwindle so fast that this takes a few passes over them in all. */
#include "measures/conflict_sets.h"

#include "base/pool.h"
#include "base/scratch.h"
#include "measures/crossing.h"
#include "splits/ranking.h"

/* Up to here, testing every split against every branch with vectors beats listing candidates. */
enum { SCAN_MAX_WORDS = 2, PANEL_GRAIN = 4096 };

typedef struct {
    const Scoring *scoring;
    Contenders contenders;
    size_t panel_words; /* 0 where the taxa are too many: panels then hold only numbers */
    Panel all;          /* without a list of candidates */
    Scratch scratch;
    ConflictSets *sets;
} Choice;

static void write_sides(const Split *split, size_t words, uint64_t *row, size_t stride)
{
    for (size_t word = 0; word < words; word++) {
        uint64_t side = split ? split_word(split, word) : 0;
        row[word * stride] = side;
        row[(words + word) * stride] = split ? split->set->words[word] ^ side : 0;
    }
}

static void write_row(const Choice *choice, const Panel *panel, size_t row, size_t number)
{
    write_sides(choice->contenders.splits[number], panel->word_count, panel->columns + row,
                panel->stride);
    panel_numbers(panel)[row] = number;
}

static tc_status fill_all(void *job, size_t first, size_t end, unsigned worker)
{
    (void)worker;
    const Choice *choice = job;
    for (size_t i = first; i < end; i++)
        write_row(choice, &choice->all, i, i);
    return TC_OK;
}

static void gather_candidates(const Choice *choice, size_t branch, Panel *panel)
{
    const Scoring *scoring = choice->scoring;
    if (choice->contenders.candidates) {
        Group candidates = groups_get(choice->contenders.candidates, branch);
        for (size_t i = 0; i < candidates.count; i++)
            write_row(choice, panel, i, candidates.values[i]);
        panel->count = candidates.count;
        return;
    }
    const Branch *own = &scoring->reference->branches[branch];
    uint64_t sides[2 * PANEL_MAX_WORDS] = {0};
    bits_set_range(sides, own->first, own->end);
    for (size_t word = 0; word < panel->word_count; word++)
        sides[panel->word_count + word] = ~sides[word];
    scoring->kernels->keep_conflicting(&choice->all, sides, panel);
}

static uint32_t best_of(const Panel *panel, const Split *const *splits, const uint64_t *priorities)
{
    const uint64_t *numbers = panel_numbers(panel);
    uint64_t best = numbers[0];
    uint64_t top = priorities[best];
    for (size_t i = 1; i < panel->count; i++) {
        uint64_t priority = priorities[numbers[i]];
        if (UNLIKELY(priority >= top) &&
            (priority > top || splits_compare_ties(splits[numbers[i]], splits[best]) < 0)) {
            best = numbers[i];
            top = priority;
        }
    }
    return (uint32_t)best;
}

static void keep_conflicting(const Choice *choice, const Panel *from, const Split *rival, Panel *to)
{
    if (from->word_count) {
        uint64_t sides[2 * PANEL_MAX_WORDS];
        write_sides(rival, from->word_count, sides, 1);
        choice->scoring->kernels->keep_conflicting(from, sides, to);
        return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < from->count; i++) {
        uint64_t number = from->columns[i];
        to->columns[kept] = number;
        kept += splits_conflict(choice->contenders.splits[number], rival);
    }
    to->count = kept;
}

static size_t choose_rivals(const Choice *choice, const Panel *candidates,
                            const uint64_t *priorities, Panel *left, uint32_t *rivals)
{
    const Split *const *splits = choice->contenders.splits;
    size_t count = 0;
    for (; candidates->count; candidates = left) {
        rivals[count] = best_of(candidates, splits, priorities);
        if (++count == choice->scoring->rival_limit)
            break;
        keep_conflicting(choice, candidates, splits[rivals[count - 1]], left);
    }
    return count;
}

static tc_status choose_for_branch(const Choice *choice, size_t branch, unsigned worker)
{
    const Contenders *contenders = &choice->contenders;
    size_t stride =
        panel_stride(contenders->candidates ? groups_get(contenders->candidates, branch).count
                                            : contenders->count);
    size_t cells = stride * panel_column_count(choice->panel_words);
    bool twice = contenders->priorities[0] && contenders->priorities[1];
    size_t all_cells = twice ? 2 * cells : cells;
    uint64_t *memory = scratch_get(&choice->scratch, worker,
                                   all_cells * sizeof(uint64_t) + stride * sizeof(uint32_t));
    if (!memory)
        return TC_ERROR_MEMORY;
    Panel candidates = {memory, stride, 0, choice->panel_words};
    Panel left = {memory + all_cells - cells, stride, 0, choice->panel_words};
    uint32_t *rivals = (uint32_t *)(memory + all_cells);
    gather_candidates(choice, branch, &candidates);
    for (size_t i = 0; i < MAX_RANKINGS; i++) {
        if (!contenders->priorities[i])
            continue;
        Group *chosen = &choice->sets->rivals[branch][i];
        chosen->count =
            choose_rivals(choice, &candidates, contenders->priorities[i], &left, rivals);
        chosen->values = arena_copy(&choice->sets->arenas.workers[worker].arena, rivals,
                                    chosen->count * sizeof *rivals);
        if (!chosen->values)
            return TC_ERROR_MEMORY;
    }
    return TC_OK;
}

static tc_status choose_for_branches(void *job, size_t first, size_t end, unsigned worker)
{
    for (size_t branch = first; branch < end; branch++)
        TRY(choose_for_branch(job, branch, worker));
    return TC_OK;
}

static tc_status find_candidates(Choice *choice, Groups *crossings)
{
    Contenders *contenders = &choice->contenders;
    if (choice->scoring->evidence->word_count > SCAN_MAX_WORDS) {
        contenders->candidates = crossings;
        return crossing_group(choice->scoring, contenders->splits, contenders->count, crossings);
    }
    size_t stride = panel_stride(contenders->count);
    choice->all = (Panel){NEW_ARRAY(uint64_t, stride * panel_column_count(choice->panel_words)),
                          stride, contenders->count, choice->panel_words};
    if (!choice->all.columns)
        return TC_ERROR_MEMORY;
    return pool_run_ranges(choice->scoring->context, contenders->count, PANEL_GRAIN, fill_all,
                           choice);
}

static tc_status choose(Choice *choice, Groups *crossings)
{
    const Scoring *scoring = choice->scoring;
    size_t branch_count = scoring->reference->branch_count;
    choice->sets->rivals = memory_zeroed(branch_count, sizeof *choice->sets->rivals);
    if (!choice->sets->rivals)
        return TC_ERROR_MEMORY;
    TRY(arenas_init(&choice->sets->arenas, scoring->context->threads));
    TRY(scratch_init(&choice->scratch, scoring->context));
    if (!choice->contenders.candidates)
        TRY(find_candidates(choice, crossings));
    const Groups *candidates = choice->contenders.candidates;
    size_t work =
        candidates ? 4 * candidates->starts[branch_count] : branch_count * choice->all.count;
    return pool_run_ranges(scoring->context, branch_count, scoring_branch_grain(scoring, work),
                           choose_for_branches, choice);
}

tc_status conflict_sets_choose(const Scoring *scoring, Contenders contenders, ConflictSets *sets)
{
    *sets = (ConflictSets){0};
    size_t words = scoring->evidence->word_count;
    Choice choice = {.scoring = scoring,
                     .contenders = contenders,
                     .panel_words = words <= PANEL_MAX_WORDS ? words : 0,
                     .sets = sets};
    Groups crossings = {0};
    tc_status status = choose(&choice, &crossings);
    groups_release(&crossings);
    scratch_release(&choice.scratch);
    free(choice.all.columns);
    return status;
}

void conflict_sets_release(ConflictSets *sets)
{
    free(sets->rivals);
    arenas_release(&sets->arenas);
}
