/* P, and the standard, probabilistic, observed and lossless schemes. */
#include <math.h>
#include <stdlib.h>

#include "oracle.h"

static bool is_sub_split_of_another(const Cut *cut, const Cuts *others)
{
    for (int i = 0; i < others->count; i++)
        if (others->items[i].taxa > cut->taxa && cut_is_sub_split(cut, &others->items[i]))
            return true;
    return false;
}

static Cuts maximal_splits(const Cuts *counted, const Cuts *reference)
{
    Cuts maximal = {0};
    for (int i = 0; i < reference->count; i++)
        cuts_add(&maximal, &reference->items[i]);
    for (int i = 0; i < counted->count; i++) {
        const Cut *cut = &counted->items[i];
        if (!is_sub_split_of_another(cut, reference) && !is_sub_split_of_another(cut, counted))
            cuts_add(&maximal, cut);
    }
    return maximal;
}

static int *sub_splits(const Cut *whole, const Cuts *counted)
{
    int *parts = must_allocate(counted->count + 1, sizeof *parts);
    int count = 0;
    for (int i = 0; i < counted->count; i++)
        if (cut_is_sub_split(&counted->items[i], whole))
            parts[count++] = i;
    parts[count++] = -1;
    return must_resize(parts, count, sizeof *parts);
}

Oracle oracle_make(const Genes *genes, const SplitTree *reference)
{
    Oracle oracle = {.genes = genes, .reference = reference};
    oracle.maximal = maximal_splits(&genes->counted, &reference->splits);
    oracle.parts = must_allocate(oracle.maximal.count, sizeof *oracle.parts);
    oracle.wholes = must_allocate(genes->counted.count, sizeof *oracle.wholes);
    for (int i = 0; i < oracle.maximal.count; i++) {
        oracle.parts[i] = sub_splits(&oracle.maximal.items[i], &genes->counted);
        for (const int *part = oracle.parts[i]; *part >= 0; part++)
            oracle.wholes[*part]++;
    }
    oracle.completions = complete_splits(genes, reference);
    return oracle;
}

void oracle_free(Oracle *oracle)
{
    for (int i = 0; i < oracle->maximal.count; i++)
        free(oracle->parts[i]);
    free(oracle->parts);
    free(oracle->wholes);
    free(oracle->maximal.items);
    free(oracle->completions.items);
}

static const int *parts_of(const Oracle *oracle, const Cut *whole)
{
    return oracle->parts[whole - oracle->maximal.items];
}

/* The support by which conflict sets are chosen. */
static long double first_support(const Oracle *oracle, const Cut *whole, tc_scheme scheme)
{
    int n = set_size(&oracle->reference->taxa);
    long double support = 0;
    for (const int *index = parts_of(oracle, whole); *index >= 0; index++) {
        const Cut *part = &oracle->genes->counted.items[*index];
        if (scheme == TC_SCHEME_STANDARD)
            support += cut_equal(part, whole) ? part->count : 0;
        else if (scheme == TC_SCHEME_OBSERVED)
            support += (long double)part->count / oracle->wholes[*index];
        else
            support += ldexpl(part->count, part->taxa - n);
    }
    return support;
}

static long double lossless_support(const Oracle *oracle, const Verdict *set, const Cut *whole,
                                    bool compat)
{
    long double support = 0;
    for (const int *index = parts_of(oracle, whole); *index >= 0; index++) {
        const Cut *part = &oracle->genes->counted.items[*index];
        int sharers = 0;
        for (int i = 0; i < set->member_count; i++)
            sharers += cut_is_sub_split(part, set->members[i].cut);
        long double share = (long double)part->count / sharers;
        support += compat ? floorl(share) : share;
    }
    return support;
}

static Verdict conflict_set(const Oracle *oracle, const Member *order, const Cut *branch,
                            Method method)
{
    Verdict set = {.members = must_allocate(oracle->maximal.count, sizeof(Member))};
    set.members[set.member_count++] =
        (Member){branch, first_support(oracle, branch, method.scheme), false};
    int cap = rival_cap(method.threshold);
    for (int i = 0; i < oracle->maximal.count && set.member_count - 1 < cap; i++)
        if (conflicts_with_all(order[i].cut, set.members, set.member_count))
            set.members[set.member_count++] = order[i];
    set.members = must_resize(set.members, set.member_count, sizeof(Member));
    if (method.scheme == TC_SCHEME_LOSSLESS) {
        for (int i = 0; i < set.member_count; i++)
            set.members[i].support =
                lossless_support(oracle, &set, set.members[i].cut, method.compat);
        sort_by_falling_support(set.members + 1, set.member_count - 1);
    }
    return set;
}

static void choose_ica_members(const Oracle *oracle, Verdict *set, Method method)
{
    int trees = oracle->genes->tree_count;
    bool complete = genes_complete(oracle->genes, &oracle->reference->taxa) == trees;
    long double sum = 0;
    for (int i = 0; i < set->member_count; i++)
        sum += set->members[i].support;
    long double total = complete || method.scheme == TC_SCHEME_LOSSLESS ? trees : sum;
    long double bar = round_32(method.threshold * total);
    for (int i = 0; i < set->member_count; i++) {
        long double support = round_32(set->members[i].support);
        set->members[i].in_ica =
            i < 2 || (method.compat && complete ? support > bar : support >= bar);
    }
}

/* Of the members in ICA among the first `limit`. */
static double certainty(const Verdict *set, int limit)
{
    long double *supports = must_allocate(limit, sizeof *supports);
    int count = 0;
    bool outvoted = false;
    for (int i = 0; i < limit; i++) {
        if (!set->members[i].in_ica)
            continue;
        supports[count++] = set->members[i].support;
        outvoted |= round_32(set->members[i].support) > round_32(set->members[0].support);
    }
    double value = unsigned_certainty(supports, count);
    free(supports);
    return outvoted ? -value : value;
}

static Verdict published_verdict(const Oracle *oracle, const Member *order, const Cut *branch,
                                 Method method)
{
    Verdict set = conflict_set(oracle, order, branch, method);
    choose_ica_members(oracle, &set, method);
    if (set.member_count == 1) {
        set.ic = set.ica = set.members[0].support > 0 || method.compat ? 1 : NAN;
    } else {
        set.ic = certainty(&set, 2);
        set.ica = certainty(&set, set.member_count);
    }
    return set;
}

Verdict *oracle_score(const Oracle *oracle, Method method)
{
    Member *order = must_allocate(oracle->maximal.count, sizeof *order);
    for (int i = 0; i < oracle->maximal.count; i++) {
        const Cut *cut = &oracle->maximal.items[i];
        order[i] = (Member){cut, first_support(oracle, cut, method.scheme), false};
    }
    sort_by_falling_support(order, oracle->maximal.count);
    Verdict *verdicts = must_allocate(oracle->reference->splits.count, sizeof *verdicts);
    for (int i = 0; i < oracle->reference->splits.count; i++) {
        const Cut *branch = &oracle->maximal.items[i];
        verdicts[i] = method.scheme == TC_SCHEME_PAIRED
                          ? paired_verdict(oracle, branch, method.threshold)
                          : published_verdict(oracle, order, branch, method);
    }
    free(order);
    return verdicts;
}

void verdicts_free(Verdict *verdicts, int count)
{
    for (int i = 0; i < count; i++)
        free(verdicts[i].members);
    free(verdicts);
}
