"""Gives the OntoUML export to ontouml-js, and ArchiMate diagrams to PlantUML. Usage: check_modeling_tools.py BINARY"""

import json
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as tree
from pathlib import Path
from typing import Any

BINARY: str = str(Path(sys.argv[1]).resolve())
HERE: Path = Path(__file__).resolve().parent

LEASE: str = """v Lease relator\nv Tenant role\nv Firm collective\nv Person kind
e Lease Tenant "mediation [1..*, 1]"\ne Tenant Firm Generalization\ne Person Firm "memberOf [2..*, ?]"
"""


def run(*command: str | Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True, timeout=300).stdout


def verified(search: str) -> dict[str, Any]:
    run(BINARY, "mine", *search.split(), "--format", "ontouml", "-o", "project.json")
    read = json.loads(run("node", HERE / "verify_ontouml.js", "project.json"))
    assert read["classes"] and read["starts_at_general"] and all(read["starts_at_general"]), (search, read)
    return read


def check_ontouml() -> None:
    (folder / "lease.txt").write_text(f"t # 0\n{LEASE}t # 1\n{LEASE}")
    for flags in ["", "--undirected"]:
        read = verified(f"lease.txt -s 2 --maximal {flags}")
        assert read["issues"] == [], read
        assert ["role", ["collective"]] in read["classes"], read
        assert ["mediation", ["relator", "1..*", "NONE"], ["role", "1", "NONE"]] in read["relations"], read
    for flags in ["", "--undirected", "--taxonomy ontouml", "--label-with cardinalities", "--label-with names"]:
        read = verified(f"--example ontouml --top 80 --max-nodes 3 {flags}")
        # A pattern may hold a role or a subkind without its kind.
        assert set(read["issues"]) <= {"class_missing_identity_provider"}, (flags, set(read["issues"]))
    run(BINARY, "mine", "--example", "ontouml", "--highlights", "--format", "ontouml-matches", "-o", "matches.json")
    read = json.loads(run("node", HERE / "verify_ontouml.js", "matches.json"))
    if len(read["classes"]) < 100 or not all(read["starts_at_general"]):
        sys.exit(f"ontouml-js reads the matches as {read}")
    print("ontouml-js: ok")


def check_plantuml() -> None:
    """One model with every type of element and of relationship."""
    lines = (HERE.parent / "assets/hierarchies/archimate.txt").read_text().splitlines()
    pairs = [line.split(" < ") for line in lines if " < " in line]
    relations = [child for child, parent in pairs if parent in ("Structural", "Dependency", "Dynamic")]
    elements = sorted({child for child, _ in pairs} - {parent for _, parent in pairs} - set(relations)) + ["Junction"]
    relations += ["Specialization", "Access [read]", "Access [write]", "Access [read-write]"]
    model = "".join(f"v {at} {kind}\n" for at, kind in enumerate(elements))
    model += "".join(f'e {(at - 1) // 3} {at} "{relations[at % len(relations)]}"\n' for at in range(1, len(elements)))
    (folder / "all.txt").write_text(f"t # 0\n{model}t # 1\n{model}")
    for flags in [[], ["--undirected"]]:
        run(BINARY, "mine", "all.txt", "-s", "2", "--closed", *flags, "-o", "all.puml")
        run("plantuml", "-tsvg", "-failfast2", "all.puml")
        picture = tree.parse(folder / "all.svg")
        shown = {re.sub(r"\s", " ", "".join(text.itertext())) for text in picture.findall(".//{*}text")}
        assert shown >= {*elements, *relations}, {*elements, *relations} - shown
        # PlantUML writes out the name of an icon that it does not have. A grouping is a shape without one.
        assert not any("«" in text for text in shown), shown
        assert len(picture.findall(".//{*}image")) == len(elements) - 1
    print("PlantUML, ArchiMate: ok")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    check_ontouml()
    check_plantuml()
