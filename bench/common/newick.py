"""Plain Newick, as the data sets and RAxML have it: no quotes, and comments only after a node."""
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

Clade = frozenset[str]


@dataclass(eq=False)
class Node:
    name: str = ""
    comment: str = ""
    children: list["Node"] = field(default_factory=list)


def parse(text: str) -> Node:
    path = [Node()]
    for token in re.findall(r"\[.*?\]|:[^\[,();]*|[(),]|[^\s\[:,();]+", text):
        if token in ",)":
            path.pop()
        if token in ",(":
            path[-1].children.append(Node())
            path.append(path[-1].children[-1])
        elif token[0] == "[":
            path[-1].comment = token[1:-1]
        elif token[0] not in ":)":
            path[-1].name = token
    return path[0]


def upwards(root: Node) -> list[Node]:
    """Every node, in the order in which they close."""
    order, waiting = [], [root]
    while waiting:
        order.append(waiting.pop())
        waiting += order[-1].children
    return order[::-1]


def topology(root: Node) -> str:
    texts: dict[Node, str] = {}
    for node in upwards(root):
        inside = ",".join(texts.pop(child) for child in node.children)
        texts[node] = f"({inside})" if inside else node.name
    return texts[root] + ";\n"


def branches(root: Node) -> Iterator[tuple[Node, Clade]]:
    """The node below each inner branch, with the side that treecert's `clade` column lists."""
    below: dict[Node, Clade] = {}
    for node in upwards(root):
        sets = [below[child] for child in node.children] or [frozenset([node.name])]
        below[node] = frozenset().union(*sets)
    first = min(below[root])
    for node, side in below.items():
        if 1 < len(side) < len(below[root]) - 1:
            yield node, min(side, below[root] - side, key=lambda taxa: (len(taxa), first in taxa))
