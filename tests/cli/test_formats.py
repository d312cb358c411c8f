"""The text formats, against values worked out from the definitions."""
import json
import os
import re
import shutil
import subprocess
import unittest
from unittest import mock

from harness import rows
from samples import (FORMATS, GENES, PARTIAL_GENES, REFERENCE, SampleTest, balanced_tree, certainty,
                     quoted)

IC = f"{certainty(3, 1):.6f}"
ALL_MEASURES = ("--measures", "counts,gcf,qp-ic,eqp-ic,lq-ic")


class Table(SampleTest):
    def test_whole_table(self):
        self.assertEqual([line.split("\t") for line in self.output("tsv").splitlines()], [
            "branch scheme ic ica support conflict_support gsf rivals length depth label clade"
            .split(),
            f"1 standard {IC} {IC} 3 1 75.000000 1 0.5 0.625 90 A,B".split(),
            "2 standard 1.000000 1.000000 4 0 100.000000 0 0.25 0.875 80/70 D,E".split()])

    def test_measures_stand_between_label_and_clade(self):
        row = rows(self.output("tsv", *ALL_MEASURES))[0]
        quartets = f"{certainty(6, 2, 0):.6f}"
        self.assertEqual(list(row.items())[11:], list({
            "concordant": "3", "top_rival": "1", "conflicting": "1", "unresolved": "0",
            "missing": "0", "gcf": "75.000000", "gn": "4", "gcf_n": "3", "gdf1_n": "1",
            "gdf2_n": "0", "gdfp_n": "0", "gdf_p": "1", "qp_ic": quartets, "eqp_ic": quartets,
            "lq_ic": quartets, "clade": "A,B"}.items()))

    def test_no_clades(self):
        for name, gone in ("tsv", {"clade"}), ("conflicts", {"clade", "other_side"}):
            self.assertEqual(rows(self.output(name, "--no-clades")), [
                {key: row[key] for key in row.keys() - gone} for row in rows(self.output(name))])
        for name in "json", "nexus":
            self.assertIn("clade", self.output(name))
            self.assertNotIn("clade", self.output(name, "--no-clades"))

    def test_clade_is_the_smaller_side_in_byte_order(self):
        tree = "((((b,\u00e9),Z),a2),((A,a10),c),_);"
        self.use(tree, tree)
        self.assertEqual([row["clade"] for row in rows(self.output("tsv"))],
                         ["Z,a2,b,\u00e9", "Z,b,\u00e9", "b,\u00e9", "A,a10,c", "A,a10"])
        self.use("((A,b),((c,d),(e,f)));", "((A,b),c,(d,(e,f)));")
        self.assertEqual(rows(self.output("tsv"))[0]["clade"], "A,b")
        self.use("(((A,b),c),d,(e,f));", "((A,b),c,(d,(e,f)));")
        self.assertEqual(rows(self.output("tsv"))[0]["clade"], "d,e,f")

    def test_branch_without_evidence(self):
        self.use(REFERENCE, "(A,B,C,(D,E));")
        self.assertEqual(rows(self.output("tsv"))[0]["ic"], "NA")
        self.assertIn(")NA/NA:", self.output("newick"))
        branch = json.loads(self.output("json"))["branches"][0]
        self.assertIsNone(branch["schemes"]["standard"]["ic"])
        self.assertNotIn("NA,", self.output("nexus"))
        self.assertIn("1 without evidence", self.output("summary"))

    def test_star_has_no_rows(self):
        self.use("(A,B,C,D,E);", GENES)
        self.assertEqual(rows(self.output("tsv")) + rows(self.output("conflicts")), [])
        self.assertEqual(json.loads(self.output("json"))["branches"], [])
        self.assertEqual(self.output("newick"), "(A,B,C,D,E);\n")
        self.assertIn("0 inner branches of 2 possible", self.output("summary"))

    def test_support_too_small_for_a_double(self):
        self.use(f"((A,B),C,D,{','.join(f't{i}' for i in range(1100))});", "((A,B),(C,D));")
        for name in "tsv", "conflicts", "json", "nexus":
            self.assertIn("7.36215183e-332", self.output(name, "--scheme", "probabilistic"))


class Conflicts(SampleTest):
    def test_sides_and_genes(self):
        named = "".join(f"g{i} {tree}\n" for i, tree in enumerate(GENES.split()))
        self.use(REFERENCE, named)
        self.assertEqual(self.output("conflicts", "--list-genes").replace("\t", " ").splitlines(), [
            "branch scheme rank support in_ica clade other_side gene_count genes",
            "1 standard 0 3 1 A,B C,D,E 3 g0,g1,g2",
            "1 standard 1 1 1 A,C B,D,E 1 g3",
            "2 standard 0 4 1 D,E A,B,C 4 g0,g1,g2,g3"])
        branch = json.loads(self.output("json", "--list-genes"))["branches"][0]
        self.assertEqual(branch["genes"], ["g0", "g1", "g2"])
        self.assertEqual(branch["schemes"]["standard"]["conflicts"][0]["genes"], ["g3"])

    def test_rival_below_the_threshold_is_listed(self):
        self.use(REFERENCE, GENES * 10 + "((B,C),A,(D,E));")
        self.assertEqual([(row["clade"], row["support"], row["in_ica"])
                          for row in rows(self.output("conflicts")) if row["branch"] == "1"],
                         [("A,B", "30", "1"), ("A,C", "10", "1"), ("B,C", "1", "0")])

    def test_partial_rival_has_only_its_own_taxa(self):
        self.use(REFERENCE, "((A,C),(B,D));")
        rival = rows(self.output("conflicts"))[1]
        self.assertEqual((rival["clade"], rival["other_side"]), ("B,D", "A,C"))
        scores = json.loads(self.output("json"))["branches"][0]["schemes"]
        self.assertEqual(scores["lossless"]["conflicts"],
                         [{"support": 1, "in_ica": True, "clade": ["B", "D"], "absent": ["E"]}])
        self.assertIn("among 4 taxa", self.output("summary"))


class Json(SampleTest):
    def test_counts_options_and_totals(self):
        self.write("names", "E\tF\n")
        result = json.loads(self.output("json", "--threshold", "0.1", "--compat", "raxml",
                                        "--measures", "gcf", "--rename", "names"))
        self.assertEqual((result["taxa"], result["trees"], result["complete_trees"]), (5, 4, 4))
        self.assertEqual(self.treecert("--version").stdout.split()[1], result["version"])
        total, relative = round(1 + certainty(3, 1), 6), round((1 + certainty(3, 1)) / 2, 6)
        self.assertEqual(result["schemes"], {"standard": {
            "tc": total, "tca": total, "relative_tc": relative, "relative_tca": relative}})
        self.assertEqual(result["options"], {
            "schemes": ["standard"], "measures": ["gcf"], "threshold": 0.1, "compat": "raxml",
            "min_support": None, "support_field": None, "burnin_trees": 0, "burnin_percent": 0,
            "unknown_taxa": "error", "duplicates": "error", "sites": None, "drop_taxa": [],
            "rename": [["E", "F"]]})

    def test_has_the_digits_of_the_table(self):
        self.use(REFERENCE, PARTIAL_GENES)
        result = json.loads(self.output("json", *ALL_MEASURES), parse_float=str, parse_int=str)
        table = rows(self.output("tsv", *ALL_MEASURES))
        self.assertEqual(len(table), 8)
        for row in table:
            branch = result["branches"][int(row["branch"]) - 1]
            values = {**branch, **branch["schemes"][row.pop("scheme")]}
            values["clade"] = ",".join(values["clade"])
            self.assertEqual({key: values[key] or "NA" for key in row}, row)


class Newick(SampleTest):
    def test_keeps_root_order_and_lengths(self):
        self.use("(((E:1.50,D:2e-3)x:1,C):0.1,((B,A))y:0.2)root:0;", GENES)
        self.assertEqual(self.output("newick"), f"(((E:1.50,D:2e-3)1.000000/1.000000:1,C){IC}/{IC}"
                                                f":0.1,((B,A){IC}/{IC}){IC}/{IC}:0.2):0;\n")


class Summary(SampleTest):
    def test_input_totals_and_top_rival(self):
        summary = self.output("summary")
        self.assertIn("5 taxa, 4 trees (4 complete), 0.0% of taxa missing\n", summary)
        self.assertRegex(summary, r"standard +1.188722 +1.188722 +0.594361 +0.594361\n")
        self.assertIn(f"  branch 1, IC {IC}: A\n    reference 3  with B\n    top rival 1  with C\n",
                      summary)
        self.assertNotIn("branch 2", summary)

    def test_without_conflict(self):
        self.use(REFERENCE, REFERENCE + "(A,B,C);")
        summary = self.output("summary")
        self.assertIn("1 tree (1 complete), 0.0% of taxa missing, 1 set aside", summary)
        self.assertIn("No branch is contested", summary)

    def test_lists_the_lowest_ic_first_on_one_screen(self):
        self.use_taxa([str(i) + "\u00e9" * 50 for i in range(300)])
        summary = self.output("summary")
        self.assertLessEqual(len(summary.splitlines()), 24)
        self.assertLessEqual(max(map(len, summary.splitlines())), 80)
        listed = re.findall(r"branch \d+, IC (\S+):", summary)
        self.assertGreaterEqual(len(listed), 3)
        lowest = sorted((row["ic"] for row in rows(self.output("tsv"))), key=float)
        self.assertEqual(listed, lowest[:len(listed)])

    def test_large_groups_are_counted(self):
        a, b, c, d = (balanced_tree([f"{group}{i}" for i in range(32)]) for group in "abcd")
        self.use(f"(({a},{b}),{c},{d});", f"(({a},{c}),{b},{d});")
        groups = re.findall(r"(?::|with) (\w\d.*) and (\d+) more\n", self.output("summary"))
        self.assertEqual([(len({name[0] for name in names.split(", ")}),
                           len(names.split(", ")) + int(more)) for names, more in groups],
                         [(1, 32)] * 3)

    def test_shows_every_warning(self):
        self.use_taxa([f"t{i}" for i in range(16)], keep=10)
        warnings = json.loads(self.output("json"))["warnings"]
        summary = self.output("summary")
        self.assertTrue(warnings)
        self.assertLessEqual(max(map(len, summary.splitlines())), 80)
        for warning in warnings:
            self.assertIn("Warning: " + warning, " ".join(summary.split()))


class HostileNames(SampleTest):
    CELLS = {"</script>": "</script>", "A&B": "A&B", "=1+1": "'=1+1'", "+a": "'+a'", "-b": "'-b'",
             "@c": "'@c'", "a,b": "'a,b'", "it's": "'it''s'", 'x"y\\': "'x\"y\\'", "a\tb": "'a b'",
             "two words": "two words"}

    def test_names_and_labels_stay_text(self):
        for name, cell in self.CELLS.items():
            with self.subTest(name):
                tree = f"(({quoted(name)},zz){quoted(name)},C,(D,E));"
                self.use(tree, tree)
                row = rows(self.output("tsv"))[0]
                self.assertEqual((row["label"], row["clade"]), (cell, cell + ",zz"))
                self.assertEqual(rows(self.output("conflicts"))[0]["clade"], cell + ",zz")
                text = self.output("json")
                self.assertNotRegex(text, "[<>&]")
                branch = json.loads(text)["branches"][0]
                self.assertEqual(branch["clade"], [name, "zz"])

    def test_own_trees_read_back(self):
        self.use_taxa([quoted(name) for name in self.CELLS if "\t" not in name])
        expected = [(row["clade"], row["ic"]) for row in rows(self.output("tsv"))]
        for text in self.output("newick"), self.output("nexus"):
            self.write("reference.nwk", text)
            self.assertEqual([(row["clade"], row["ic"]) for row in rows(self.output("tsv"))],
                             expected)

    def test_summary_sends_no_control_characters(self):
        self.use(*(text.replace("B", "'B\033[2J'") for text in (REFERENCE, GENES)))
        self.assertIn("with B [2J\n", self.output("summary"))


class SameEverywhere(SampleTest):
    def test_at_any_thread_count(self):
        self.use_taxa([f"t{i}" for i in range(700)], trees=4, keep=690)
        table = rows(self.output("tsv", "-T3"))
        self.assertEqual([int(row["branch"]) for row in table], list(range(1, 698)) * 4)
        for name in "tsv", "conflicts", "json":
            with self.subTest(name):
                self.assertTrue(self.output(name, "-T1") == self.output(name, "-T5"))

    @unittest.skipUnless(shutil.which("localedef") and os.path.isdir("/usr/share/i18n/locales"),
                         "no locale can be made")
    def test_in_a_locale_with_decimal_commas(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"],
                       check=True)
        expected = [self.output(name, "--threshold", "0.1") for name in FORMATS]
        with mock.patch.dict(os.environ, LOCPATH=str(self.folder), LC_ALL="de_DE"):
            self.assertEqual(subprocess.check_output(["locale", "decimal_point"]), b",\n")
            printed = [self.output(name, "--threshold", "0.1") for name in FORMATS]
        self.assertEqual(printed, expected)
