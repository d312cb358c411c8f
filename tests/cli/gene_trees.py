"""Random gene trees, and plain implementations of what is measured on them."""
import collections
import math


class Tree:
    """A ladder of the taxa, of whose joins the share `jitter` is at a random place."""

    def __init__(self, rng, taxa, polytomies=0.0, jitter=1.0):
        self.taxa = frozenset(taxa)
        self.sides, self.supports, self.length = [], [], 0
        parts = [(name, frozenset([name])) for name in taxa]
        while len(parts) > 3:
            size = 3 if len(parts) > 4 and rng.random() < polytomies else 2
            at = 0 if rng.random() > jitter else rng.randrange(len(parts) - size + 1)
            side = frozenset().union(*(part[1] for part in parts[at:at + size]))
            self.sides.append(side)
            self.supports.append(rng.randrange(101))
            text = self.join(rng, parts[at:at + size]) + str(self.supports[-1])
            parts[at:at + size] = [(text, side)]
        self.newick = self.join(rng, parts) + ";"

    def join(self, rng, parts):
        lengths = [rng.randrange(1, 64) / 64 for _ in parts]
        self.length += sum(lengths)
        return "(" + ",".join(f"{part[0]}:{length}" for part, length in zip(parts, lengths)) + ")"

    def splits(self, taxa=None):
        taxa = self.taxa if taxa is None else taxa
        return {frozenset([side & taxa, taxa - side]) for side in self.sides
                if 2 <= len(side & taxa) <= len(taxa) - 2}


def named(trees):
    return "".join(f"g{i} {tree.newick}\n" for i, tree in enumerate(trees))


def distance(a, b):
    shared = a.taxa & b.taxa
    if len(shared) < 4:
        return None
    return len(a.splits(shared) ^ b.splits(shared)) / (2 * (len(shared) - 3))


def compatible(a, b):
    return any(not x & y for x in a for y in b)


def majority_tc(trees):
    """TC of the majority-rule consensus of complete trees."""
    counts = collections.Counter(split for tree in trees for split in tree.splits())
    total = 0
    for split, count in counts.items():
        if 2 * count > len(trees):
            rival = max([0] + [n for other, n in counts.items() if not compatible(split, other)])
            shares = [n / (count + rival) for n in (count, rival) if n]
            total += 1 + sum(p * math.log2(p) for p in shares)
    return total


def mean_ranks(values):
    return [sum(v < value for v in values) + (values.count(value) + 1) / 2 for value in values]


def totals(text):
    return dict(line.split("\t") for line in text.splitlines())
