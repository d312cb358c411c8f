/* The library's result against the oracle's, through the public interface. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "study.h"
#include "support/harness.h"

typedef struct {
    const tc_result *result;
    Method method;
    bool whole_sets;
    size_t branch;
} Spot;

/* Not an assertion: Check writes to a file for each one that passes. */
static void expect(const Spot *spot, const char *what, long double got, long double wanted,
                   long double tolerance)
{
    if (isnan(wanted) ? isnan(got) : fabsl(got - wanted) <= tolerance)
        return;
    ck_abort_msg("%s, threshold %g%s, %d taxa, branch %zu: %s is %.12Lg, not %.12Lg",
                 tc_scheme_name(spot->method.scheme), spot->method.threshold,
                 spot->method.compat ? ", compat" : "",
                 (int)tc_result_count(spot->result, TC_COUNT_TAXA), spot->branch + 1, what, got,
                 wanted);
}

static void expect_value(const Spot *spot, const char *what, tc_value value, double wanted)
{
    expect(spot, what, tc_result_value(spot->result, spot->method.scheme, spot->branch, value),
           wanted, 1e-9);
}

Cut result_cut(const tc_result *result, tc_scheme scheme, size_t branch, size_t rank)
{
    uint8_t sides[SET_ROOM];
    if (tc_result_sides(result, scheme, branch, rank, sides) != TC_OK)
        ck_abort_msg("%s: branch %zu has no rank %zu", tc_scheme_name(scheme), branch + 1, rank);
    Set sets[TC_SIDE_LARGER + 1] = {{{0}}};
    for (size_t i = 0; i < tc_result_count(result, TC_COUNT_TAXA); i++)
        set_add(&sets[sides[i]], taxon_of_name(tc_result_taxon(result, i)));
    if (set_size(&sets[TC_SIDE_SMALLER]) > set_size(&sets[TC_SIDE_LARGER]))
        ck_abort_msg("the smaller side of branch %zu, rank %zu, is the larger", branch + 1, rank);
    return cut_make(sets[TC_SIDE_SMALLER], sets[TC_SIDE_LARGER]);
}

static void check_member(const Spot *spot, size_t rank, const Member *member)
{
    tc_scheme scheme = spot->method.scheme;
    char what[64];
    int exponent = 0;
    double mantissa = tc_result_support(spot->result, scheme, spot->branch, rank, &exponent);
    snprintf(what, sizeof what, "the support of rank %zu", rank);
    expect(spot, what, ldexpl(mantissa, exponent), member->support, member->support * 1e-11L);
    Cut cut = result_cut(spot->result, scheme, spot->branch, rank);
    snprintf(what, sizeof what, "having the right sides at rank %zu", rank);
    expect(spot, what, cut_equal(&cut, member->cut), true, 0);
}

/* Unless whole conflict sets were asked for, only the members in ICA are promised. */
static void check_members(const Spot *spot, const Verdict *verdict)
{
    tc_scheme scheme = spot->method.scheme;
    size_t rivals = tc_result_rival_count(spot->result, scheme, spot->branch);
    int next = 0;
    for (size_t rank = 0; rank <= rivals; rank++) {
        bool in_ica = tc_result_in_ica(spot->result, scheme, spot->branch, rank);
        if (!in_ica && rank && !spot->whole_sets)
            continue;
        if (next == verdict->member_count)
            expect(spot, "the number of rivals", rivals, next - 1, -1);
        const Member *member = &verdict->members[next++];
        check_member(spot, rank, member);
        expect(spot, "being in ICA", in_ica, member->in_ica, 0);
    }
    if (spot->whole_sets)
        expect(spot, "the number of rivals", rivals, verdict->member_count - 1, 0);
    int in_ica = 0;
    for (int i = 1; i < verdict->member_count; i++)
        in_ica += verdict->members[i].in_ica;
    expect_value(spot, "the number of rivals in ICA", TC_VALUE_RIVALS, in_ica);
    expect(spot, "listing every rival in ICA", next > in_ica, true, 0);
}

static void check_totals(const Spot *spot, const Verdict *verdicts, const SplitTree *reference)
{
    double tc = 0;
    double tca = 0;
    for (int i = 0; i < reference->splits.count; i++) {
        tc += isnan(verdicts[i].ic) ? 0 : verdicts[i].ic;
        tca += isnan(verdicts[i].ica) ? 0 : verdicts[i].ica;
    }
    int most = set_size(&reference->taxa) - 3;
    const double totals[] = {tc, tca, tc / most, tca / most};
    for (tc_total what = TC_TOTAL_TC; what <= TC_TOTAL_RELATIVE_TCA; what++)
        expect(spot, "a total", tc_result_total(spot->result, spot->method.scheme, what),
               totals[what], 1e-8);
}

static void check_gsf(const Spot *spot, const Genes *genes, const Cut *branch)
{
    GeneCounts counts = oracle_gene_counts(genes, branch, NULL);
    int decisive = genes->tree_count - counts.missing;
    expect_value(spot, "GSF", TC_VALUE_GSF, decisive ? 100.0 * counts.concordant / decisive : NAN);
}

static void check_scheme(Spot spot, const Oracle *oracle)
{
    const Cuts *branches = &oracle->reference->splits;
    ck_assert_uint_eq(tc_result_branch_count(spot.result), (size_t)branches->count);
    Verdict *verdicts = oracle_score(oracle, spot.method);
    Set seen = {{0}};
    for (spot.branch = 0; spot.branch < (size_t)branches->count; spot.branch++) {
        Cut cut = result_cut(spot.result, spot.method.scheme, spot.branch, 0);
        int found = cuts_find(branches, &cut);
        if (found < 0 || set_has(&seen, found))
            ck_abort_msg("branch %zu is repeated, or is not the reference's", spot.branch + 1);
        set_add(&seen, found);
        check_members(&spot, &verdicts[found]);
        expect_value(&spot, "IC", TC_VALUE_IC, verdicts[found].ic);
        expect_value(&spot, "ICA", TC_VALUE_ICA, verdicts[found].ica);
        if (spot.method.scheme == tc_result_scheme(spot.result, 0))
            check_gsf(&spot, oracle->genes, &cut);
    }
    check_totals(&spot, verdicts, oracle->reference);
    verdicts_free(verdicts, branches->count);
}

static void check_counts(const tc_result *result, const Oracle *oracle)
{
    const Genes *genes = oracle->genes;
    const Set *taxa = &oracle->reference->taxa;
    int missing = 0;
    for (int i = 0; i < genes->tree_count; i++)
        missing += set_size(taxa) - set_size(&genes->trees[i].taxa);
    const int counts[] = {
        [TC_COUNT_TAXA] = set_size(taxa),
        [TC_COUNT_TREES] = genes->tree_count,
        [TC_COUNT_COMPLETE_TREES] = genes_complete(genes, taxa),
        [TC_COUNT_TREES_SET_ASIDE] = genes->set_aside,
        [TC_COUNT_TAXON_SETS] = genes_taxon_sets(genes),
        [TC_COUNT_DISTINCT_SPLITS] = genes->counted.count,
        [TC_COUNT_MISSING_LEAVES] = missing,
    };
    for (tc_count what = TC_COUNT_TAXA; what <= TC_COUNT_MISSING_LEAVES; what++) {
        int got = (int)tc_result_count(result, what);
        ck_assert_msg(got == counts[what], "count %d is %d, not %d", what, got, counts[what]);
    }
}

void check_scores(tc_context *context, tc_collection *collection, const tc_tree *reference,
                  const Oracle *oracle, unsigned schemes, Method method, tc_rivals rivals)
{
    tc_options *options = NULL;
    ASSERT_OK(context, tc_options_new(context, &options));
    ASSERT_OK(context, tc_options_set_threshold(options, method.threshold));
    ASSERT_OK(context, tc_options_set_rivals(options, rivals));
    tc_options_set_raxml_compat(options, method.compat);
    for (tc_scheme scheme = TC_SCHEME_STANDARD; tc_scheme_name(scheme); scheme++)
        if (schemes >> scheme & 1)
            ASSERT_OK(context, tc_options_add_scheme(options, scheme));
    tc_result *result = NULL;
    ASSERT_OK(context, tc_score(collection, reference, options, &result));
    check_counts(result, oracle);
    ck_assert_int_eq((int)tc_result_scheme_count(result), __builtin_popcount(schemes));
    for (size_t i = 0; i < tc_result_scheme_count(result); i++) {
        method.scheme = tc_result_scheme(result, i);
        bool whole_sets = rivals != TC_RIVALS_IN_ICA && method.scheme != TC_SCHEME_PAIRED;
        check_scheme((Spot){result, method, whole_sets, 0}, oracle);
    }
    tc_result_free(result);
    tc_options_free(options);
}

unsigned allowed_schemes(const Oracle *oracle)
{
    unsigned all = (2U << TC_SCHEME_PAIRED) - 1;
    int complete = genes_complete(oracle->genes, &oracle->reference->taxa);
    return complete == oracle->genes->tree_count ? all : all & ~(1U << TC_SCHEME_STANDARD);
}

void check_reference(tc_context *context, tc_collection *collection, const Sketch *reference,
                     const Genes *genes)
{
    SplitTree splits = sketch_splits(reference);
    Oracle oracle = oracle_make(genes, &splits);
    tc_tree *tree = parse_sketch(context, reference, (uint64_t)genes->counted.count);
    check_scores(context, collection, tree, &oracle, allowed_schemes(&oracle),
                 (Method){.threshold = 0.05}, TC_RIVALS_IN_ICA);
    tc_tree_free(tree);
    oracle_free(&oracle);
    free(splits.splits.items);
}
