"""`treecert prune`."""
import collections
import re

import dendropy

from harness import CommandTest

NAMES = "abcdefghijklmnop"
BALANCED = "((((a,b),(c,d)),((e,f),(g,h))),(((i,j),(k,l)),((m,n),(o,p))));\n"
SHUFFLED = "((((a,i),(e,m)),((c,k),(g,o))),(((b,j),(f,n)),((d,l),(h,p))));\n"


def removed(line):
    return "".join(name for name in NAMES if name not in line)


class PruneTest(CommandTest):
    def prune(self, trees, *arguments):
        return self.treecert("prune", *arguments, "-", stdin=trees).stdout.splitlines()

    def losses(self, *arguments):
        lines = self.prune(BALANCED * 2000, *arguments)
        return collections.Counter(name for line in lines for name in removed(line))

    def test_what_stays_keeps_its_distances(self):
        self.treecert("simulate", "in", 20, 10)
        trees = (self.folder / "in.genes.nwk").read_text()
        for rule in ("--geometric", "--share", "--uneven", "--clades"):
            for before, after in zip(trees.splitlines(), self.prune(trees, rule, 0.4), strict=True):
                pair = dendropy.TreeList.get(data=before + after, schema="newick")
                whole, thin = (tree.phylogenetic_distance_matrix() for tree in pair)
                for a, b in thin.distinct_taxon_pair_iter():
                    self.assertAlmostEqual(thin(a, b), whole(a, b))
                    if rule != "--geometric":
                        self.assertEqual(len(pair[1].leaf_nodes()), 12)

    def test_geometric_counts(self):
        lines = self.prune(BALANCED * 4000, "--geometric", 0.2)
        counts = collections.Counter(len(removed(line)) for line in lines)
        for count, chance in ((0, 0.2), (1, 0.16), (2, 0.128), (12, 0.8 ** 12)):
            self.assertAlmostEqual(counts[count] / 4000, chance, delta=0.025)
        self.assertEqual(max(counts), 12)

    def test_partial_only(self):
        every = self.prune(BALANCED * 50, "--geometric", 0.5)
        partial = self.prune(BALANCED * 50, "--geometric", 0.5, "--partial-only")
        self.assertEqual(partial, [line for line in every if removed(line)])
        self.assertLess(len(partial), 40)

    def test_a_share_treats_taxa_alike_and_uneven_does_not(self):
        even, uneven = self.losses("--share", 0.25), self.losses("--uneven", 0.25)
        for name in NAMES:
            self.assertAlmostEqual(even[name], 500, delta=80)
        self.assertEqual(sum(uneven.values()), 8000)
        self.assertGreater(max(uneven.values()), 5 * min(uneven[name] for name in NAMES))

    def test_uneven_goes_by_name(self):
        here, there = (
            collections.Counter("".join(map(removed, self.prune(tree * 2000, "--uneven", 0.25))))
            for tree in (BALANCED, SHUFFLED))
        for name in NAMES:
            self.assertAlmostEqual(here[name], there[name], delta=130)

    def test_clades_go_whole(self):
        reference = self.write("reference.nwk", BALANCED)
        for trees, options in ((BALANCED, []), (SHUFFLED, ["-r", reference])):
            gone = {removed(line) for line in self.prune(trees * 200, "--clades", 0.25, *options)}
            self.assertIn("efgh", gone)
            for names in gone:
                self.assertTrue(re.fullmatch("(ab|cd|ef|gh|ij|kl|mn|op){2}", names), names)

    def test_a_clade_can_lie_across_the_root(self):
        lines = self.prune("(a,(b,(c,(d,(e,(f,(g,h)))))));" * 100, "--clades", 0.25)
        self.assertEqual({removed(line)[:2] for line in lines}, {"ab", "gh"})

    def test_four_taxa_stay(self):
        lines = self.prune(BALANCED + "(a,b,c);", "--share", 1)
        self.assertEqual([len(removed(line)) for line in lines], [12, 13])

    def test_seeds_and_files(self):
        path = self.write("some.nwk", BALANCED * 10)
        self.treecert("prune", "--share", 0.5, "-o", "out.nwk", path, path)
        joined = self.prune(BALANCED * 20, "--share", 0.5)
        self.assertEqual((self.folder / "out.nwk").read_text().splitlines(), joined)
        self.assertNotEqual(self.prune(BALANCED * 20, "--share", 0.5, "--seed", 2), joined)

    def test_failures_print_no_trees(self):
        self.write("small.nwk", "(a,b,(c,d));")
        for arguments, trees, status, message in (
                ("", BALANCED, 2, "just one of"),
                ("--share 0.1 --clades 0.1", BALANCED, 2, "just one of"),
                ("--geometric 0", BALANCED, 2, "above 0"),
                ("--share 20", BALANCED, 2, "from 0 to 1"),
                ("--share 0.1 -r small.nwk", BALANCED, 2, "only pruning by clades"),
                ("--clades 0.1 -r small.nwk", "(a,b,c,d);" + BALANCED, 1,
                 "2: the reference lacks the taxon 'e'"),
                ("--share 0.1", BALANCED + "((a,b),c;", 1, "tree 2")):
            with self.subTest(arguments):
                done = self.treecert("prune", *arguments.split(), "-", stdin=trees, status=status)
                self.assertIn(message, done.stderr)
                self.assertEqual(done.stdout, "")
