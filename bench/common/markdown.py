"""The report, as Markdown on standard output."""
from collections.abc import Iterable, Sequence

ABSENT = "–"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]],
          labels: int = 1) -> None:
    """Prints each row as it comes. The first `labels` columns are text, the others numbers."""
    print(f"### {title}\n")
    print("| " + " | ".join(header) + " |")
    print("|" + "---|" * labels + "--:|" * (len(header) - labels))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
    print()


def figure(value: float) -> str:
    """Three significant digits, or the whole number."""
    return f"{value:,.0f}" if abs(value) >= 99.95 else f"{value:#.3g}"


def seconds(value: float) -> str:
    return f"{figure(value)} s" if abs(value) >= 0.9995 else f"{figure(value * 1000)} ms"


def megabytes(size: float | None) -> str:
    return ABSENT if size is None else f"{figure(size / 1e6)} MB"


def times(ratio: float | None) -> str:
    return ABSENT if ratio is None else f"{figure(ratio)}×"


def verdict(target: str, met: bool | None) -> str:
    """`met` is None where something that the target needs was not measured."""
    return target + {None: "", True: ", met", False: ", **missed**"}[met]


def at_least(ratio: float | None, target: float) -> str:
    return verdict(f"≥ {target:,g}×", None if ratio is None else ratio >= target)


def at_most(ratio: float | None, target: float) -> str:
    return verdict(f"≤ {target:,g}×", None if ratio is None else ratio <= target)
