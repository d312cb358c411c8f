"""The tree collections that are timed."""
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Public:
    """`folder`/`genes`.tre and `folder`/reference.tre, in the data folder."""
    folder: str
    genes: str

    def __str__(self) -> str:
        return f"{self.folder}/{self.genes}"


@dataclass(frozen=True)
class Simulated:
    taxa: int
    trees: int
    complete: float = 1
    missing: float = 0.1
    branch: float = 1

    def options(self) -> list[str]:
        default = Simulated(self.taxa, self.trees)
        return [word for name in ("complete", "missing", "branch")
                if getattr(self, name) != getattr(default, name)
                for word in (f"--{name}", f"{getattr(self, name):g}")]

    def shrunk(self) -> "Simulated":
        return replace(self, taxa=max(self.taxa // 10, 10), trees=max(self.trees // 10, 10))

    def __str__(self) -> str:
        size = f"{self.taxa:,} taxa × {self.trees:,} trees"
        return f"{size}, `{' '.join(self.options())}`" if self.options() else size


Workload = Public | Simulated

YEAST = Public("yeast", "all")
AVIAN = Public("avian", "all")
AVIAN_PARTIAL = Public("avian", "partial_only")
PLANTS = Public("plants-1kp", "genes")
MANY_TREES = Simulated(100, 10_000)
MANY_TAXA = Simulated(1000, 1000)
PARTIAL = Simulated(200, 1000, complete=0.25)
TENFOLD_TREES = Simulated(100, 100_000)
TENFOLD_TAXA = Simulated(10_000, 1000)
TENFOLD_PARTIAL = Simulated(200, 10_000, complete=0.25)
LARGEST_PARTIAL = Simulated(500, 10_000, complete=0.25)

SLOW_IN_RAXML = (AVIAN, AVIAN_PARTIAL, MANY_TAXA, PARTIAL)
