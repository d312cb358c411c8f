"""Trees for the tests of the figure and of the report."""
import random

HOSTILE_NAMES = [
    "</script><script>document.title='broken'</script>", "A&B", "=1+1", "<!--<script>", "]]>",
    '"><img src=x onerror=alert(1)>', "back\\slash", "{{data}}", "&lt;", "Æ\u2028木", "W" * 60]


def quoted(name):
    return "'" + name.replace("'", "''") + "'"


def names(count):
    return [f"t{number}" for number in range(count)]


def ladder(taxa, length=""):
    steps = "".join(f",{taxon}{length}){length}" for taxon in taxa[1:])
    return "(" * (len(taxa) - 1) + taxa[0] + length + steps + ";\n"


def random_tree(taxa, seed, lengths=("",), arities=(2,)):
    """Joins neighbours at random, so that trees on taxa in one order share some splits."""
    chance = random.Random(seed)
    parts = list(taxa)
    while len(parts) > 1:
        arity = min(chance.choice(arities), len(parts))
        at = chance.randrange(len(parts) - arity + 1)
        joined = ",".join(part + chance.choice(lengths) for part in parts[at:at + arity])
        parts[at:at + arity] = [f"({joined})"]
    return parts[0] + ";\n"


def gene_trees(taxa, count, kept=1.0):
    chance = random.Random(1)
    return "".join(
        random_tree([taxon for taxon in taxa if chance.random() < kept], seed, arities=(2, 2, 3))
        for seed in range(count))
