"""Prints the licence notices of all that the program for a system contains. Usage: notices.py TARGET"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

ACCEPTED: set[str] = {
    "MIT", "Apache-2.0", "BSD-2-Clause", "BSD-2-Clause-Patent", "BSD-3-Clause", "BSL-1.0", "ISC", "Zlib",
    "Unicode-3.0", "OFL-1.1", "Ubuntu-font-1.0",
}
NOTICE: re.Pattern[str] = re.compile(r"licen[sc]e|copying|copyright|notice|^(ofl|ufl)\.txt|^hack-.*\.txt", re.IGNORECASE)
NOT_BUILT: set[str] = {"tests", "test", "examples", "benches", "docs", "sqlcipher"}
RULE: str = "=" * 80
Package = dict[str, Any]


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def linked(target: str) -> list[Package]:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    wanted = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [own for own in packages if own["source"] and (own["name"], f"v{own['version']}") in wanted]


def is_accepted(expression: str) -> bool:
    """An SPDX expression, innermost brackets first."""
    while inner := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(inner[0], "MIT" if is_accepted(inner[1]) else "refused")
    choices = re.split(r" OR |/", expression)
    return any(all(term.strip() in ACCEPTED for term in choice.split(" AND ")) for choice in choices)


def texts(package: Package) -> set[str]:
    folder = Path(package["manifest_path"]).parent
    files = (own for own in folder.rglob("*") if own.is_file() and NOTICE.search(own.name) and own.suffix != ".rs")
    built = (own for own in files if not NOT_BUILT & set(own.relative_to(folder).parts))
    return {own.read_text(encoding="utf-8", errors="replace").strip() for own in built}


def main(target: str) -> None:
    users: defaultdict[str, list[str]] = defaultdict(list)
    print("Leitmotif contains the software and fonts below, Rust's standard library (MIT or Apache-2.0), and SQLite (public domain).")
    print("Where a part has no notice of its own, the text of its licence is that in LICENSE-MIT or LICENSE-APACHE, or below.\n")
    for package in linked(target):
        name, licence = f"{package['name']} {package['version']}", package["license"] or ""
        if not is_accepted(licence):
            sys.exit(f"{name} has the licence '{licence}', which is not among the accepted ones")
        authors = ", ".join(re.sub(r" *<.*>", "", own) for own in package["authors"])
        print(f"{name}: {licence}" + (f". By {authors}" if authors else ""))
        for text in sorted(texts(package)):
            users[text].append(name)
    print("Inter 3.019: OFL-1.1. By the Inter Project Authors")
    users[(Path(__file__).parent.parent / "assets/fonts/OFL.txt").read_text(encoding="utf-8").strip()].append("Inter 3.019")
    for text, names in users.items():
        print(f"\n{RULE}\n{', '.join(names)}\n{RULE}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1])
