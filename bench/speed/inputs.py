"""The same trees in other forms, and other kinds of collection."""
import gzip
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from common import markdown as md
from common.program import Trees, rows
from speed import workloads as w
from speed.bench import Bench

# Each is applied to the reference too.
REWRITES: dict[str, Callable[[bytes], bytes]] = {
    "support labels": lambda text: text.replace(b"):", b")97.3/100:"),
    "comments": lambda text: text.replace(b"):", b")[&posterior=0.97,range={0.1,0.2}]:"),
    "long names": lambda text: text.replace(b"sp", b"Saccharomyces_paradoxus_strain_"),
    "quoted names": lambda text: text.replace(b"sp", b"'sp").replace(b":", b"':")
                                     .replace(b")':", b"):"),
    "no lengths": lambda text: re.sub(rb":[0-9.]+", b"", text),
}
KINDS = [
    w.Simulated(100, 10_000, branch=5), w.Simulated(100, 10_000, branch=0.1),
    w.Simulated(100, 2000, complete=0.25, missing=0.02),
    w.Simulated(100, 2000, complete=0, missing=0.5),
    w.Simulated(100, 2000, complete=0.25, branch=0.1),
]


def forms(plain: Trees, folder: Path) -> Iterator[tuple[str, Trees]]:
    text = plain.genes.read_bytes()
    rewritten = Trees(folder / "reference.nwk", folder / "genes.nwk")
    for name, rewrite in REWRITES.items():
        rewritten.reference.write_bytes(rewrite(plain.reference.read_bytes()))
        rewritten.genes.write_bytes(rewrite(text))
        yield name, rewritten

    (folder / "genes.gz").write_bytes(gzip.compress(text, compresslevel=6))
    yield "gzip", plain._replace(genes=folder / "genes.gz")

    (folder / "files").mkdir()
    for number, line in enumerate(text.splitlines(keepends=True)):
        (folder / "files" / f"{number}.nwk").write_bytes(line)
    yield "a file for each tree", plain._replace(genes=folder / "files")


def scores(table: str) -> list[tuple[str, str]]:
    """Not ICA: names break ties among rivals."""
    return [(row["ic"], row["support"]) for row in rows(table)]


def form_rows(bench: Bench) -> Iterator[list[str]]:
    plain = bench.trees(w.MANY_TREES)
    for name, trees in forms(plain, bench.new_folder()):
        ours, clean = bench.measure(bench.score(trees), bench.score(plain))
        bench.require(scores(ours.output) == scores(clean.output), f"plain Newick and {name}")
        size = (trees.genes if trees.genes.is_file() else plain.genes).stat().st_size
        yield [name, md.megabytes(size), md.seconds(ours.seconds),
               md.times(ours.seconds / clean.seconds), md.megabytes(ours.peak_bytes)]


def kind_rows(bench: Bench) -> Iterator[list[str]]:
    for workload in KINDS:
        ours, reading = bench.measure(bench.score(workload), bench.count_lines(workload))
        yield [str(workload), md.seconds(ours.seconds), md.times(ours.seconds / reading.seconds),
               md.megabytes(ours.peak_bytes)]


def report(bench: Bench) -> None:
    md.table(f"Forms of input: {w.MANY_TREES}",
             ["form", "size", "time", "to plain Newick", "memory"], form_rows(bench))
    md.table("Low and high discordance, few and many missing taxa",
             ["workload", "time", "to `wc -l`", "memory"], kind_rows(bench))
