"""Time and memory at ten times the size, with the default schemes."""
from collections.abc import Iterator

from common import markdown as md
from speed import workloads as w
from speed.bench import Bench
from speed.timing import Measurement

# From, to, and the most that time and memory may grow.
STEPS = [
    (w.MANY_TREES, w.TENFOLD_TREES, 11, None),
    (w.MANY_TAXA, w.TENFOLD_TAXA, 15, 15),
    (w.PARTIAL, w.TENFOLD_PARTIAL, 20, None),
]


def size_row(workload: w.Workload, run: Measurement, most_seconds: float | None,
             most_bytes: float) -> list[str]:
    in_time = md.ABSENT
    if most_seconds:
        in_time = md.verdict(f"≤ {md.seconds(most_seconds)}", run.seconds <= most_seconds)
    fits = None if run.peak_bytes is None else run.peak_bytes <= most_bytes
    return [str(workload), md.seconds(run.seconds), in_time, md.megabytes(run.peak_bytes),
            md.verdict(f"≤ {md.megabytes(most_bytes)}", fits)]


def step_rows(bench: Bench, runs: dict[w.Workload, Measurement]) -> Iterator[list[str]]:
    for small, large, most_time, most_memory in STEPS:
        before, after = bench.measure(bench.score(small), bench.score(large))
        runs[large] = after
        time = after.seconds / before.seconds
        memory = None
        if after.peak_bytes and before.peak_bytes:
            memory = after.peak_bytes / before.peak_bytes
        yield [str(small), str(large), md.seconds(before.seconds), md.seconds(after.seconds),
               md.times(time), md.at_most(time, most_time), md.times(memory),
               md.at_most(memory, most_memory) if most_memory else md.ABSENT]


def report(bench: Bench) -> None:
    runs: dict[w.Workload, Measurement] = {}
    md.table("Growth at ten times the size",
             ["from", "to", "before", "after", "time", "target", "memory", "target"],
             step_rows(bench, runs), labels=2)
    raxml = bench.raxml_scoring(w.PARTIAL)
    [largest] = bench.measure(bench.score(w.LARGEST_PARTIAL))
    md.table("The largest workloads", ["workload", "time", "target", "memory", "target"], [
        size_row(w.TENFOLD_TAXA, runs[w.TENFOLD_TAXA], None, 512e6),
        size_row(w.LARGEST_PARTIAL, largest, raxml.seconds / 20 if raxml else None, 1e9),
    ])
