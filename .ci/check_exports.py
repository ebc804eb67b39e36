"""Gives every export of patterns with awkward names to a real reader. Usage: check_exports.py BINARY"""

import csv
import html
import json
import re
import shutil
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as tree
from pathlib import Path

import networkx

NAMES: list[str] = ['say "hi"', "<script>alert(1)</script>", "=1+1", "a/b\\c $1", "&lt; %date() `x`", "two\nlines"]
BINARY: str = str(Path(sys.argv[1]).resolve())


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, timeout=180).stdout


def export(name: str, *flags: str) -> Path:
    run(BINARY, "mine", folder / "models.txt", "-s", "2", "--maximal", "--min-nodes", "2", "-o", folder / name, *flags)
    return folder / name


def expect_names(reader: str, text: str) -> None:
    """Readers may break lines anywhere, so white space is not compared."""
    squeezed = "".join(text.split())
    missing = [name for name in NAMES if "".join(name.split()) not in squeezed]
    if missing:
        sys.exit(f"{reader} does not show {missing} in: {text}")
    print(f"{reader}: ok")


def svg_text(svg: str) -> str:
    return " ".join("".join(part.itertext()) for part in tree.fromstring(svg).findall(".//{*}text"))


def check_single_graph() -> None:
    (folder / "parallel.txt").write_text("v 0 A\nv 1 B\nv 2 C\ne 0 1 x\ne 0 1 x\ne 1 2 y\ne 2 2 z\n")
    for flags in [[], ["--undirected"]]:
        search = [BINARY, "mine", folder / "parallel.txt", "-s", "1", *flags, "--format"]
        patterns = json.loads(run(*search, "json"))["patterns"]
        whole = networkx.parse_graphml(run(*search, "graphml-single"))
        assert whole.is_directed() == (not flags)
        assert networkx.number_connected_components(whole.to_undirected()) == len(patterns) > 1
        for number, pattern in enumerate(patterns, 1):
            part = whole.subgraph(node for node, own in whole.nodes(data="pattern") if own == number)
            assert sorted([own] for _, own in part.nodes(data="label")) == sorted(n["labels"] for n in pattern["nodes"])
            assert sorted(own for *_, own in part.edges(data="label")) == sorted(e["label"] for e in pattern["edges"])
            assert {own for _, own in part.nodes(data="support")} == {pattern["support"]}
    print("networkx, all patterns in one graph: ok")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    words = ['"' + name.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"' for name in NAMES]
    nodes = "".join(f"v {number} {word}\n" for number, word in enumerate(words))
    edges = "".join(f"e 0 {number} {words[number]}\n" for number in range(1, len(words)))
    (folder / "models.txt").write_text(f"t # 0 {words[1]}\n{nodes}{edges}t # 1 {words[2]}\n{nodes}{edges}")

    expect_names("XML parser", svg_text(export("p.svg").read_text()))
    expect_names("Graphviz", svg_text(run("dot", "-Tsvg", export("p.dot"))))
    run("plantuml", "-tsvg", "-failfast2", export("uml.puml"))
    expect_names("PlantUML", svg_text((folder / "uml.svg").read_text()))
    for form in ["graphml", "graphml-single"]:
        graph = networkx.read_graphml(export("p.graphml", "--format", form))
        assert sorted(label for _, label in graph.nodes(data="label")) == sorted(NAMES)
        assert graph.size() == len(NAMES) - 1
    print("networkx: ok")
    check_single_graph()
    expect_names("Poppler", run("pdftotext", "-raw", export("p.pdf"), "-"))
    assert export("p.png").read_bytes().startswith(b"\x89PNG")

    with export("p.csv", "--format", "csv-occurrences").open(encoding="utf-8-sig", newline="") as file:
        cells = [cell for row in csv.reader(file) for cell in row]
    assert not any(cell.startswith("=") for cell in cells)
    expect_names("csv", " ".join(cells))

    browser = shutil.which("chromium") or "chromium-browser"
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={folder / 'profile'}"]
    page = run(browser, *flags, "--log-level=3", "--dump-dom", export("p.html").as_uri())
    assert "<script" not in page
    expect_names("Chromium", html.unescape(re.sub("<[^>]*>", " ", page)))
