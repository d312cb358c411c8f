"""Every row of the expected tables, which an independent program computed in exact fractions."""
from decimal import Decimal

from harness import SHARED, CommandTest, needs_shared, rows


@needs_shared
class ExpectedTables(CommandTest):
    def check_row(self, got, wanted):
        place = f"{wanted['scheme']} {wanted['clade'][:60]}"
        for column in ("ic", "ica", "support", "conflict_support"):
            message = f"{place}: {column} is {got[column]}, not {wanted[column]}"
            if "NA" in (got[column], wanted[column]):
                self.assertEqual(got[column], wanted[column], message)
                continue
            value = Decimal(wanted[column])
            tolerance = value * Decimal("1e-8") if "support" in column else Decimal("1e-6")
            self.assertLessEqual(abs(Decimal(got[column]) - value), tolerance, message)

    def check_table(self, path, *options):
        """The file is named STUDY.TREES.tsv, or STUDY.TREES.min-support-X.tsv."""
        study, trees, *variant = path.stem.split(".")
        if variant:
            options += tuple(f"--{variant[0]}".rsplit("-", 1))
        wanted = {(row["scheme"], row["clade"]): row for row in rows(path.read_text())}
        data = SHARED / "data" / study
        table = self.treecert(
            "score", "-r", data / "reference.tre", data / f"{trees}.tre", "--format", "tsv",
            "--scheme", ",".join(sorted({scheme for scheme, _ in wanted})), *options).stdout
        got = {(row["scheme"], row["clade"]): row for row in rows(table)}
        self.assertEqual(got.keys(), wanted.keys())
        for key, row in wanted.items():
            self.check_row(got[key], row)

    def check_folder(self, folder, *options):
        paths = sorted(path for path in folder.glob("*.tsv") if "accuracy" not in path.name)
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                self.check_table(path, *options)

    def test_exact_scores(self):
        self.check_folder(SHARED / "expected")

    def test_raxml_compatible_scores(self):
        self.check_folder(SHARED / "expected/raxml-compat", "--compat", "raxml")
