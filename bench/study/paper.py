"""The counterparts of tables 1 to 8 of Kobert et al. 2016."""
import math
from collections.abc import Iterator

from common import markdown as md
from common.program import SCHEMES, Score, Scores
from study import errors, published
from study.study import Study

CHANCES = ["01", "03", "05", "07"]
COLUMNS = [(score, chance) for score in Score._fields for chance in CHANCES]
HEADER = ["trees", "scheme", *(f"{score.upper()} {int(p) / 10}" for score, p in COLUMNS)]
Treatments = dict[tuple[str, str], Scores]


def pruned_rows(study: Study, measure: errors.Measure, decimals: int,
                paper: dict[str, dict[str, list[int]]], *options: str) -> Iterator[list[str]]:
    truth = study.truth(study.complete("yeast"))
    for trees in ("all", "partial"):
        scores = {chance: study.treecert.score(study.public("yeast-pruned", f"{trees}_p{chance}"),
                                               SCHEMES, *options) for chance in CHANCES}
        for scheme in SCHEMES:
            cells = [f"{measure(errors.pairs(truth, scores[chance][scheme], score)):.{decimals}f}"
                     for score, chance in COLUMNS]
            for column, hundredths in enumerate(paper.get(trees, {}).get(scheme, [])):
                cells[column] += f" ({hundredths / 100:.2f})"
            yield [trees, scheme, *cells]


def treatments(study: Study, folder: str) -> Treatments:
    scores = {("complete", "standard"): study.treecert.score(
        study.complete(folder), ["standard"], "--compat", "raxml")["standard"]}
    for trees in ("all", "partial_only"):
        by_scheme = study.treecert.score(study.public(folder, trees), SCHEMES, "--compat", "raxml")
        scores.update({(trees, scheme): by_scheme[scheme] for scheme in SCHEMES})
    return scores


def branch_rows(yeast: Treatments, score: str) -> Iterator[list[str]]:
    for treatment, scores in yeast.items():
        clades = [min((clade for clade in scores if clade >= set(taxa.split())), key=len)
                  for taxa in published.YEAST_BRANCHES]
        values = [scores[clade][Score._fields.index(score)] for clade in clades]
        yield [*treatment, *(str(math.trunc(round(100 * value, 6))) for value in values)]


def total_rows(scores: Treatments, paper: dict[tuple[str, str], tuple[float, float]],
               relative: bool) -> Iterator[list[str]]:
    for treatment, branches in scores.items():
        totals = [sum(column) for column in zip(*branches.values())]
        cells = [f"{total / len(branches):.4f}" if relative else f"{total:.2f}" for total in totals]
        for column, total in enumerate(paper.get(treatment, ())):
            cells[column] += f" ({total})"
        yield [*treatment, *cells]


def report_errors(study: Study) -> None:
    md.table("Mean absolute error on the paper's pruned yeast sets, by p", HEADER,
             pruned_rows(study, errors.mean_error, 3, {}), labels=2)


def report_tables(study: Study) -> None:
    compat = ["--compat", "raxml"]
    md.table("Tables 1 and 2: the distance D, by p", HEADER,
             pruned_rows(study, errors.distance, 2, published.TABLES_1_2, *compat), labels=2)
    md.table("Table 3: the share of branches that are overestimated, by p", HEADER,
             pruned_rows(study, errors.share_higher, 2, published.TABLE_3, *compat), labels=2)
    yeast = treatments(study, "yeast")
    header = ["trees", "scheme", *(str(n + 1) for n in range(len(published.YEAST_BRANCHES)))]
    md.table("Tables 4 and 6: 100 × IC of each yeast branch", header,
             branch_rows(yeast, "ic"), labels=2)
    md.table("Tables 5 and 7: 100 × ICA of each yeast branch", header,
             branch_rows(yeast, "ica"), labels=2)
    md.table("Totals of tables 4 to 7", ["trees", "scheme", "relative TC", "relative TCA"],
             total_rows(yeast, published.YEAST_TOTALS, relative=True), labels=2)
    md.table("Table 8: the avian totals", ["trees", "scheme", "TC", "TCA"],
             total_rows(treatments(study, "avian"), published.TABLE_8, relative=False), labels=2)
