"""`treecert raxml`, alone and beside RAxML itself."""
import re
import shutil
import subprocess
import unittest

import dendropy

from harness import SHARED, CommandTest, needs_shared

RAXML = shutil.which("raxmlHPC")
REFERENCE = "((A:1,B:1)90:0.5,(C:1,D:1):0.25,(E:1,(F:1,G:1):2):1);\n"
# No two rivals tie, since RAxML breaks ties in its own way.
GENES = "((A,C),B,D,(E,(F,G)));\n" * 3 + "((A,B),C,D,(E,(F,G)));\n"
SCORE = ["-f", "i", "-t", "ref", "-z", "genes"]


def side_key(side, others):
    return frozenset([frozenset(side), frozenset(others)])


def branches(text):
    """Each split with what follows its colon, whatever the rooting and order."""
    labelled = re.sub(r":([\d.]+)(?:\[(.*?)\])?", r"[\1 \2]", text)
    tree = dendropy.Tree.get(data=labelled, schema="newick")
    taxa = {leaf.taxon.label for leaf in tree.leaf_node_iter()}
    found = {}
    for node in tree.preorder_node_iter(lambda node: node.parent_node):
        side = {leaf.taxon.label for leaf in node.leaf_iter()}
        assert side_key(side, taxa - side) not in found
        found[side_key(side, taxa - side)] = node.comments
    return found


def partitions(text):
    """The blocks of a verboseSplits file, whatever the order of the blocks and the taxa."""
    names = re.findall(r"^\d+\. (\S+) $", text, re.M)
    blocks = set()
    for block in text.split("partition: \n")[1:]:
        splits = []
        for marks, figures in re.findall(r"(.*)\t(.*)", block):
            side = {name for name, mark in zip(names, marks.replace(" ", "")) if mark == "*"}
            splits.append((side_key(side, set(names) - side), figures, len(marks)))
        blocks.add(tuple(splits))
    return blocks


def rivals(text):
    return tuple(side_key(*(side.split(", ") for side in line[2:-3].split("),(")))
                 for line in text.splitlines())


def contents(folder):
    """All that a run has written, in a form that leaves out what may differ."""
    files = {"rivals": set()}
    for path in folder.iterdir():
        text = path.read_text()
        if "verboseIC" in path.name:
            files["rivals"].add(rivals(text))
        elif "verboseSplits" in path.name:
            files[path.name] = partitions(text)
        elif "info" in path.name:
            text = re.sub(r"(?<=for split number )\d+|(?<=verboseIC.run.)\d+", "", text)
            text = text.replace(str(folder), "")
            wanted = "certainty|written to|Support for|trees in File|tree set"
            files[path.name] = sorted(line for line in text.splitlines() if re.search(wanted, line))
        else:
            files[path.name] = branches(text)
    return files


@unittest.skipUnless(RAXML, "RAxML is not installed")
class BesideRaxmlTest(CommandTest):
    maxDiff = None

    def assert_same_files(self, *arguments):
        ours, theirs = self.folder.resolve() / "ours", self.folder.resolve() / "theirs"
        for folder in (ours, theirs):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
        call = [*map(str, arguments), "-m", "GTRCAT", "-p", "1", "-T", "2", "-n", "run", "-w"]
        subprocess.run([RAXML, *call, theirs], cwd=self.folder, capture_output=True, check=True)
        done = self.treecert("raxml", *call, ours)
        self.assertEqual(done.stdout, (ours / "RAxML_info.run").read_text())
        self.assertEqual(contents(ours), contents(theirs))

    def test_negative_and_unopposed_branches(self):
        self.write("genes", GENES)
        for reference in (REFERENCE, "(((A:1,B:1):1,(C:1,D:1):1):3,(E:1,(F:1,G:1):1):4);\n",
                          "(A:1,(B:1,((C:1,D:1):1,(E:1,(F:1,G:1):1):4):2):7);\n"):
            self.write("ref", reference)
            self.assert_same_files(*SCORE, "-C")

    def test_consensus_thresholds(self):
        self.write("genes", GENES)
        for rule in ("MR", "MRE", "T_50", "T_74", "T_75", "T_99"):
            with self.subTest(rule):
                self.assert_same_files("-L", rule, "-z", "genes")

    def test_simulated_trees(self):
        self.treecert("simulate", "s", 10, 1500, "--branch", 0.4)
        self.assert_same_files("-f", "i", "-t", "s.ref.nwk", "-z", "s.genes.nwk", "-C")
        self.assert_same_files("-L", "MRE", "-z", "s.genes.nwk", "-C")

    @needs_shared
    def test_partial_yeast_trees(self):
        yeast = SHARED / "data/yeast"
        for genes in ("all.tre", "partial_only.tre"):
            self.assert_same_files("-f", "i", "-t", yeast / "reference.tre", "-z", yeast / genes)


class RaxmlTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("ref", REFERENCE)
        self.write("genes", GENES)

    def read(self, kind):
        return (self.folder / f"RAxML_{kind}.x").read_text()

    def test_references_that_raxml_refuses(self):
        self.write("ref", "(((A,B)),C,D,('E e',(F,'G,g')));")
        self.write("genes", GENES.replace("E", "E_e").replace("G", "'G,g'"))
        self.treecert("raxml", "-fi", "-tref", "-zgenes", "-nx", "--silent")
        self.assertEqual(self.read("IC_Score_BranchLabels"), "((A,B):1.0[-0.189,-0.189],C,D,"
                         "(E_e,(F,'G,g'):1.0[1.000,1.000]):1.0[1.000,1.000]);\n")

    def test_consensus_of_partial_trees(self):
        self.write("genes", GENES + "((A,B),(C,E));")
        done = self.treecert("raxml", "-L", "MR", "-z", "genes", "-n", "x", "-C")
        self.assertIn("-C writes nothing", done.stderr)
        self.assertIn("under uniform bipartition adjustment", done.stdout)
        self.assertEqual(self.read("MajorityRuleConsensusTree_IC").count("["), 3)

    def test_threshold_100_is_strict(self):
        self.treecert("raxml", "-L", "T_100", "-z", "genes", "-n", "x")
        self.assertEqual(self.read("Threshold-100-ConsensusTree_IC").count(":1.0[1.00,1.00]"), 2)

    def test_only_the_info_file_guards_a_name(self):
        self.treecert("raxml", *SCORE, "-n", "x")
        self.assertIn("already exist", self.treecert("raxml", *SCORE, "-n", "x", status=1).stderr)
        (self.folder / "RAxML_info.x").unlink()
        self.treecert("raxml", *SCORE, "-n", "x")
        self.assertIn("Tree certainty for this tree: 0.811278\n", self.read("info"))

    def test_failures_leave_no_file(self):
        self.write("bad", "((A,B),(C,X));")
        for arguments, status, message in (
                ("-f b -t ref -z genes -n x", 2, "-f b is not supported"),
                ("-J MR -z genes -n x", 2, "-J is not supported"),
                ("-L MR -z genes -n x --mesquite", 2, "--mesquite is not supported"),
                ("-s alignment -m GTRCAT -n x", 2, "a tree search is not supported"),
                ("-L STRICT -z genes -n x", 2, "T_50 to T_100"),
                ("-L T_49 -z genes -n x", 2, "T_50 to T_100"),
                ("-L MR -t ref -z genes -n x", 2, "builds its own tree"),
                ("-f i -z genes -n x", 2, "needs -t"), ("-L MR -n x", 2, "-z FILE"),
                ("-L MR -z genes", 2, "-n NAME"), ("-L MR -z genes -n", 2, "-n needs a value"),
                ("-L MR -z genes -n a/b", 2, "without '/'"), ("-L MR genes", 2, "no option"),
                ("-L MR -z genes -n x -T many", 2, "whole number"),
                ("-L MR -z genes -n x -w nowhere", 1, "nowhere"),
                ("-f i -t ref -z bad -n x", 1, "X")):
            with self.subTest(arguments):
                done = self.treecert("raxml", *arguments.split(), status=status)
                self.assertIn(message, done.stderr)
                self.assertEqual(list(self.folder.glob("*RAxML*")), [])
