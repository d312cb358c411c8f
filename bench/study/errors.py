"""How far scores from partial trees lie from those of the complete ones."""
import statistics
from collections.abc import Callable, Iterable
from typing import NamedTuple

from common.program import Score, Scores


class Pair(NamedTuple):
    truth: float
    estimate: float


Measure = Callable[[Iterable[Pair]], float]


def pairs(truth: Scores, estimates: Scores, score: str) -> list[Pair]:
    """`score` is "ic" or "ica"."""
    index = Score._fields.index(score)
    return [Pair(truth[clade][index], estimates[clade][index]) for clade in truth]


def mean_error(branches: Iterable[Pair]) -> float:
    return statistics.fmean(abs(estimate - truth) for truth, estimate in branches)


def bias(branches: Iterable[Pair]) -> float:
    return statistics.fmean(estimate - truth for truth, estimate in branches)


def distance(branches: Iterable[Pair]) -> float:
    """D, equation 9 of Kobert et al."""
    sizes = [sorted([abs(truth), abs(estimate)]) for truth, estimate in branches]
    return statistics.fmean(1 - low / high if high else 0 for low, high in sizes)


def share_higher(branches: Iterable[Pair]) -> float:
    return statistics.fmean(estimate > truth for truth, estimate in branches)


def share_positive(branches: Iterable[Pair]) -> float:
    return statistics.fmean(estimate > 0 for _, estimate in branches)
