"""All four schemes on complete trees that lose taxa in different ways."""
import random
from collections.abc import Iterator
from pathlib import Path

from common import markdown as md
from common import newick
from common.program import SCHEMES, Argument, Scores, Trees, run
from study import errors
from study.study import Study

SHARES = [0.2, 0.5]
WRONG_SHARE = 0.2
Results = dict[str, list[errors.Pair]]


def collections(study: Study) -> Iterator[tuple[str, Trees]]:
    for folder in ["yeast", "avian"] if study.data else []:
        yield folder, study.complete(folder)
    for name, branch in (("mild", 1), ("severe", 0.2)):
        yield f"simulated, {name}", study.treecert.simulate(
            study.scratch / name, 40, 1000, "--branch", branch, "--seed", study.seed, "--force")


def removals(reference: Path) -> Iterator[tuple[str, list[Argument]]]:
    yield "geometric, p = 0.3", ["--geometric", 0.3]
    yield "the same, partial only", ["--geometric", 0.3, "--partial-only"]
    rules: dict[str, list[Argument]] = {
        "at random": ["--share"], "unevenly": ["--uneven"],
        "by species clades": ["-r", reference, "--clades"], "by gene clades": ["--clades"],
    }
    for name, rule in rules.items():
        for share in SHARES:
            yield f"{share:.0%} {name}", [*rule, share]


def thinned_scores(study: Study, trees: Trees, rule: list[Argument],
                   seed: int) -> dict[str, Scores]:
    thinned = study.scratch / "thinned.nwk"
    run([study.treecert.path, "prune", *rule, "--seed", seed, "--force", "-o", thinned,
         trees.genes])
    return study.treecert.score(trees._replace(genes=thinned), SCHEMES)


def add_pairs(results: Results, truth: Scores, scores: dict[str, Scores]) -> None:
    for scheme in SCHEMES:
        results.setdefault(scheme, []).extend(errors.pairs(truth, scores[scheme], "ic"))


def error_cells(results: Results) -> list[str]:
    """The least error is in bold, and the bias in brackets."""
    means = {scheme: f"{errors.mean_error(results[scheme]):.3f}" for scheme in SCHEMES}
    return [(f"**{mean}**" if mean == min(means.values()) else mean)
            + f" ({errors.bias(results[scheme]):+.2f})" for scheme, mean in means.items()]


def removal_rows(study: Study) -> Iterator[list[str]]:
    for name, trees in collections(study):
        truth = study.truth(trees)
        for removal, rule in removals(trees.reference):
            results: Results = {}
            for seed in range(study.seed, study.seed + study.repeats):
                add_pairs(results, truth, thinned_scores(study, trees, rule, seed))
            yield [name, removal, *error_cells(results)]


def spoil(reference: Path, seed: int) -> str:
    """Swaps subtrees across a share of the branches, which replaces each by a neighbour."""
    chance = random.Random(seed)
    root = newick.parse(reference.read_text())
    inner = [node for node, _ in newick.branches(root)]
    for node in chance.sample(inner, round(WRONG_SHARE * len(inner))):
        parent = next(each for each in newick.upwards(root) if node in each.children)
        here = chance.randrange(len(node.children))
        there = chance.choice([i for i, child in enumerate(parent.children) if child is not node])
        node.children[here], parent.children[there] = parent.children[there], node.children[here]
    return newick.topology(root)


def wrong_reference_rows(study: Study) -> Iterator[list[str]]:
    for name, trees in collections(study):
        right = study.truth(trees)
        wrong = trees._replace(reference=study.scratch / "wrong.nwk")
        for share in SHARES:
            results: Results = {}
            for seed in range(study.seed, study.seed + study.repeats):
                wrong.reference.write_text(spoil(trees.reference, seed))
                truth = {clade: score for clade, score in study.truth(wrong).items()
                         if clade not in right and score.ic < 0}
                add_pairs(results, truth, thinned_scores(study, wrong, ["--share", share], seed))
            yield [name, f"{share:.0%} at random", str(len(results["paired"])), *(
                f"{errors.mean_error(results[scheme]):.3f} "
                f"({errors.share_positive(results[scheme]):.0%})" for scheme in SCHEMES)]


def report_removals(study: Study) -> None:
    md.table("Mean absolute error of IC, and its bias", ["trees", "removed", *SCHEMES],
             removal_rows(study), labels=2)


def report_wrong_references(study: Study) -> None:
    md.table("Wrong branches: mean absolute error of IC, and the share scored above 0",
             ["trees", "removed", "branches", *SCHEMES], wrong_reference_rows(study), labels=2)
