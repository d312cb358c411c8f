"""Small inputs whose results can be worked out on paper."""
import math
import random

from harness import CommandTest

# A,B has three trees against one for A,C; D,E has all four.
REFERENCE = "((A:1,B:2)90:0.5,C:1,(D:1,E:1)80/70:0.25);\n"
GENES = "((A,B),C,(D,E));\n" * 3 + "((A,C),B,(D,E));\n"
PARTIAL_GENES = GENES + "((A,C),(B,D));\n" * 2 + "((A,B),(D,E));\n"

FORMATS = ["summary", "tsv", "conflicts", "json", "newick", "nexus", "svg", "html"]
SUFFIXES = dict(zip(FORMATS[1:], ".tsv .conflicts.tsv .json .nwk .nex .svg .html".split()))


def certainty(*supports):
    shares = [support / sum(supports) for support in supports if support]
    value = 1 + sum(share * math.log(share, len(supports)) for share in shares)
    return -value if max(supports) > supports[0] else value


def quoted(name):
    return "'" + name.replace("'", "''") + "'"


def balanced_tree(names):
    if len(names) == 1:
        return names[0]
    half = len(names) // 2
    return f"({balanced_tree(names[:half])},{balanced_tree(names[half:])})"


def shuffled_trees(names, count, swaps, seed=1, keep=None):
    """Copies of balanced_tree(names), with some neighbours swapped, and `keep` taxa left."""
    chance = random.Random(seed)
    trees = []
    for _ in range(count):
        order = list(names)
        for _ in range(swaps):
            i = chance.randrange(len(order) - 1)
            order[i], order[i + 1] = order[i + 1], order[i]
        while keep and len(order) > keep:
            order.pop(chance.randrange(len(order)))
        trees.append(balanced_tree(order) + ";\n")
    return "".join(trees)


class SampleTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.use(REFERENCE, GENES)

    def use(self, reference, genes):
        self.write("reference.nwk", reference)
        self.write("genes.nwk", genes)

    def use_taxa(self, names, trees=20, keep=None):
        self.use(balanced_tree(names) + ";",
                 shuffled_trees(names, trees, len(names) // 3, keep=keep))

    def score(self, *arguments, **settings):
        return self.treecert("score", "-r", "reference.nwk", "genes.nwk", *arguments, **settings)

    def output(self, format_name, *arguments):
        return self.score("--format", format_name, *arguments).stdout
