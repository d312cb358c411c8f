"""Scalar code against each vector level, for whole runs and for each kernel."""
import subprocess
from collections.abc import Iterator
from pathlib import Path

from common import markdown as md
from common.program import run
from speed import workloads as w
from speed.bench import Bench

VECTOR_LEVELS = ["avx2", "avx512", "neon"]
WORKLOADS: list[w.Workload] = [w.AVIAN, w.PLANTS, w.MANY_TREES, w.MANY_TAXA, w.PARTIAL]


def available_levels(bench: Bench) -> list[str]:
    def works(level: str) -> bool:
        command = map(str, bench.score(w.Simulated(10, 10), "--simd", level))
        return subprocess.run(list(command), capture_output=True, check=False).returncode == 0

    return list(filter(works, VECTOR_LEVELS))


def run_rows(bench: Bench, levels: list[str]) -> Iterator[list[str]]:
    for workload in bench.at_hand(WORKLOADS):
        scalar, *others = bench.measure(
            *(bench.score(workload, "--simd", level) for level in ["scalar", *levels]))
        bench.require(all(other.output == scalar.output for other in others),
                      f"the SIMD levels on {workload}")
        yield [str(workload), md.seconds(scalar.seconds), *(
            f"{md.seconds(other.seconds)} ({md.times(scalar.seconds / other.seconds)})"
            for other in others)]


def kernel_rows(program: Path, levels: list[str]) -> Iterator[list[str]]:
    kernels: dict[str, dict[str, float]] = {}
    for line in run([program]).stdout.splitlines():
        kernel, level, nanoseconds = line.split("\t")
        if kernel != "kernel":
            kernels.setdefault(kernel, {})[level.lower()] = float(nanoseconds)
    for kernel, costs in kernels.items():
        yield [kernel, md.figure(costs["scalar"]), *(
            f"{md.figure(costs[level])} ({md.times(costs['scalar'] / costs[level])})"
            if level in costs else md.ABSENT for level in levels)]


def report(bench: Bench) -> None:
    levels = available_levels(bench)
    md.table("Vectors: whole runs", ["workload", "scalar", *levels], run_rows(bench, levels))
    program = bench.treecert.path.parent.parent / "bench" / "kernels"
    if program.exists():
        md.table("Vectors: kernels, in nanoseconds an item", ["kernel", "scalar", *levels],
                 kernel_rows(program, levels))
    else:
        print("The kernels were not timed: bench/kernels is not built.\n")
