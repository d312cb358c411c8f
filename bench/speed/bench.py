"""One run of the benchmark: its settings, and what several sections need."""
import shutil
import statistics
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from common.program import Argument, Command, Treecert, Trees
from speed import timing
from speed.workloads import SLOW_IN_RAXML, Public, Simulated, Workload

RAXML_NAMES = ["raxmlHPC-PTHREADS-AVX", "raxmlHPC-PTHREADS"]
# Another program is run again only while its runs add up to less than this.
OTHER_SECONDS = 2


@dataclass
class OtherRun:
    seconds: float
    peak_bytes: int | None
    output: str
    folder: Path


def find_raxml() -> str | None:
    return next(filter(None, map(shutil.which, RAXML_NAMES)), None)


@dataclass
class Bench:
    treecert: Treecert
    data: Path | None
    scratch: Path
    seed: int
    seconds_each: float
    skip_slow: bool
    trial: bool
    disagreements: list[str] = field(default_factory=list)
    simulated: dict[Simulated, Trees] = field(default_factory=dict)
    raxml_runs: dict[Workload, OtherRun | None] = field(default_factory=dict)

    def at_hand(self, workloads: Iterable[Workload]) -> list[Workload]:
        return [each for each in workloads if self.data or isinstance(each, Simulated)]

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def trees(self, workload: Workload) -> Trees:
        if isinstance(workload, Public):
            folder = (self.data or Path()) / workload.folder
            return Trees(folder / "reference.tre", folder / f"{workload.genes}.tre")
        if workload not in self.simulated:
            size = workload.shrunk() if self.trial else workload
            self.simulated[workload] = self.treecert.simulate(
                self.new_folder() / "trees", size.taxa, size.trees, *size.options(),
                "--seed", self.seed)
        return self.simulated[workload]

    def score(self, workload: Workload | Trees, *options: Argument, threads: int = 2) -> Command:
        trees = workload if isinstance(workload, Trees) else self.trees(workload)
        return self.treecert.score_command(trees, "-T", threads, *options)

    def count_lines(self, workload: Workload) -> Command:
        return ["wc", "-l", self.trees(workload).genes]

    def measure(self, *commands: Command) -> list[timing.Measurement]:
        return timing.measure(commands, self.seconds_each)

    def require(self, agrees: bool, what: str) -> None:
        if not agrees:
            self.disagreements.append(what)

    def run_other(self, command: Command) -> OtherRun:
        """Each time in a new folder, since these programs refuse to replace their files."""
        samples: list[float] = []
        while not samples or (len(samples) < 5 and sum(samples) < OTHER_SECONDS and not self.trial):
            folder = self.new_folder()
            last = timing.measure_once(command, folder)
            samples.append(last.seconds)
        return OtherRun(statistics.median(samples), last.peak_bytes, last.output, folder)

    def run_raxml(self, *arguments: Argument) -> OtherRun | None:
        raxml = find_raxml()
        if not raxml:
            return None
        return self.run_other([raxml, "-T", 2, "-m", "GTRCAT", "-n", "run", *arguments])

    def raxml_scoring(self, workload: Workload) -> OtherRun | None:
        """None if RAxML is absent, or left out. It runs at most once for all sections."""
        if (self.skip_slow or self.trial) and workload in SLOW_IN_RAXML:
            return None
        if workload not in self.raxml_runs:
            trees = self.trees(workload)
            self.raxml_runs[workload] = self.run_raxml(
                "-f", "i", "-t", trees.reference, "-z", trees.genes)
        return self.raxml_runs[workload]
