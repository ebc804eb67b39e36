"""Loads models into Kuzu as the manual says, and compares each query's rows with its pattern's embeddings.

Usage: check_cypher.py BINARY
"""

import itertools
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import kuzu

BINARY: str = str(Path(sys.argv[1]).resolve())

MULTIGRAPH: str = """t # 0 first
v a Pump\nv b Tank\nv c Pump\nv d Tank\nv e Valve
e a b feeds\ne c d feeds\ne c d feeds\ne d c drains\ne e e leaks\ne e b feeds\ne a d feeds
t # 1 second
v a Pump\nv b Tank\nv c Pump
e a b feeds\ne b a feeds\ne c b feeds\ne c c leaks
"""
# Several labels on a node, labels that differ only in case, and one label on both nodes and edges.
CLASHES: str = """v a Pump old\nv b Pump\nv c tank\nv d Tank\nv e None\nv f Element
e a c feeds\ne b c Feeds\ne b d feeds\ne b d Feeds\ne e d None\ne f e None
"""
AWKWARD: str = r"""t # 0 "it's"
v a "x`) DETACH DELETE (n" "o'clock"
v b "back\\u0060slash"
v c "two\nlines" "\\u0027 \\"
e a b "a`b [1..*, 1]"
e b c "\\"
"""
CONCEPTUAL: str = """v a Person:Ann\nv b Person\nv c Book\nv d Pen\nv e Person\nv f Book
r gives a b c\nr reads a c\nr reads b c\nr likes a d\nr reads e f
r gives a c
v g gives
r reads e g
"""
HIERARCHY: str = "Pump < Machine\nValve < Machine\nfeeds < joins\ndrains < joins\n"


def run(*arguments: str) -> str:
    done = subprocess.run([BINARY, *arguments], cwd=folder, capture_output=True, text=True, timeout=180)
    if done.returncode != 0:
        sys.exit(f"{arguments}: {done.stderr}")
    return done.stdout


def symmetries(pattern: dict[str, Any], is_directed: bool) -> int:
    """The embeddings of a pattern in itself. An occurrence has that many rows."""
    nodes = [node["labels"] for node in pattern["nodes"]]

    def edges(order: tuple[int, ...]) -> Counter[tuple[Any, ...]]:
        ends = ([order[edge["source"]], order[edge["target"]]] for edge in pattern["edges"])
        pairs = zip(ends, pattern["edges"])
        return Counter((*(own if is_directed else sorted(own)), edge["label"]) for own, edge in pairs)

    own = edges(tuple(range(len(nodes))))
    orders = itertools.permutations(range(len(nodes)))
    count = sum([nodes[at] for at in order] == nodes and edges(order) == own for order in orders)
    return count * math.prod(map(math.factorial, own.values()))


def check(source: str, flags: str) -> None:
    run("convert", *source.split(), "--format", "kuzu", "-o", "load.cypher")
    connection = kuzu.Connection(kuzu.Database(":memory:"))
    connection.execute((folder / "load.cypher").read_text())
    search = ["mine", *source.split(), "--measure", "models", *flags.split()]
    patterns = json.loads(run(*search, "--format", "json"))["patterns"]
    queries = re.findall(r"^MATCH.*?^RETURN .*?;", run(*search, "--format", "cypher"), re.MULTILINE | re.DOTALL)
    assert patterns and len(patterns) == len(queries), search
    for pattern, query in zip(patterns, queries):
        expected = int(pattern["frequency"]) * symmetries(pattern, "--undirected" not in flags)
        rows = connection.execute(query).get_num_tuples()
        if rows != expected:
            sys.exit(f"{source} {flags}: {rows} rows instead of {expected} for\n{query}")
    print(f"Kuzu: ok, {len(queries)} queries for {source} {flags}")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    files = {"multi": MULTIGRAPH, "clashes": CLASHES, "awkward": AWKWARD, "cg": CONCEPTUAL, "tax": HIERARCHY}
    for name, content in files.items():
        (folder / f"{name}.txt").write_text(content)
    for reading in ["", "--induced", "--undirected", "--undirected --induced", "--induced --exclude-edge drains"]:
        check("multi.txt", f"-s 1 --max-nodes 3 {reading}")
    for reading in ["", "--induced", "--exclude-node Valve --exclude-edge drains"]:
        check("multi.txt", f"-s 1 --max-nodes 2 --taxonomy tax.txt --keep-general {reading}")
    for reading in ["", "--induced --exclude-edge Feeds", "--exclude-node old"]:
        check("clashes.txt", f"-s 1 --max-nodes 3 {reading}")
    check("multi.txt --label-with names", "-s 2 --max-nodes 2")
    check("multi.txt", "-s 1 --max-nodes 3 --either-way drains")
    check("multi.txt", "-s 1 --max-nodes 2 --taxonomy tax.txt --keep-general --either-way drains")
    check("awkward.txt", "-s 1")
    check("cg.txt", "-s 1 --max-edges 2")
    check("cg.txt", "-s 1 --max-edges 3 --induced")
    check("--example ontouml --label-with cardinalities", "--top 15 --max-nodes 3")
    check("--example archimate", "--top 15 --min-nodes 3 --max-nodes 3 --induced")
