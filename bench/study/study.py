"""One run of the accuracy study: its settings, and the trees that it takes as the truth."""
from dataclasses import dataclass
from pathlib import Path

from common.program import Scores, Treecert, Trees


@dataclass
class Study:
    treecert: Treecert
    data: Path | None
    scratch: Path
    seed: int
    repeats: int

    def public(self, folder: str, genes: str) -> Trees:
        data = self.data or Path()
        reference = data / folder.removesuffix("-pruned") / "reference.tre"
        return Trees(reference, data / folder / f"{genes}.tre")

    def complete(self, folder: str) -> Trees:
        """Checked tree by tree, since one of yeast's "full" trees lacks a taxon."""
        reference, genes = self.public(folder, "full_only")
        commas = reference.read_text().count(",")
        lines = genes.read_text().splitlines(keepends=True)
        kept = self.scratch / f"{folder}.complete.nwk"
        kept.write_text("".join(line for line in lines if line.count(",") == commas))
        return Trees(reference, kept)

    def truth(self, trees: Trees) -> Scores:
        return self.treecert.score(trees, ["standard"])["standard"]
