"""Gives our workbooks and tables to a real reader. Usage: check_workbooks.py BINARY"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

NAMES: list[str] = ["=1+1", "007", "1-2", "Café 中", "@home", "1e5"]
BINARY: str = str(Path(sys.argv[1]).resolve())


def run(folder: Path, *arguments: str) -> str:
    done = subprocess.run([BINARY, *arguments], cwd=folder, check=True, stderr=subprocess.PIPE, text=True, timeout=300)
    return done.stderr


def sheets(path: Path) -> dict[str, list[list[str]]]:
    """Fails unless every cell is text."""
    book = openpyxl.load_workbook(path)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    expect(f"the cells of {path.name} are text", all(cell.data_type == "s" for cell in cells))
    return {sheet.title: [[str(cell.value) for cell in row] for row in sheet.iter_rows()] for sheet in book}


def expect(what: str, holds: bool) -> None:
    if not holds:
        sys.exit(f"It does not hold that {what}.")
    print(f"{what}: ok")


def check(folder: Path) -> None:
    roles = "".join(f'v "{name}" role\ne "{name}" Person Generalization\n' for name in NAMES)
    (folder / "model.txt").write_text(f"v Person kind\n{roles}v =Loose role\n", encoding="utf-8")
    question = "t # 0 Roles: a/b?\nv 0 role\nv 1 kind\ne 0 1\n"
    (folder / "twice.txt").write_text(question + "t # 1 Roles: a*b?\nv 0 kind\n")
    run(folder, "match", "model.txt", "--template", "twice.txt", "--with-ids", "-o", "match.xlsx")
    first, second = sheets(folder / "match.xlsx").values()
    expect("match has each name", sorted(row[1] for row in first[1:]) == sorted(NAMES) and len(second) == 2)
    run(folder, "mine", "model.txt", "-s", "1", "--min-nodes", "2", "--max-nodes", "2", "-o", "mine.xlsx")
    (rows,) = sheets(folder / "mine.xlsx").values()
    expect("mine has each name", set(NAMES) <= {cell for row in rows for cell in row})
    run(folder, "check", "model.txt", "-o", "check.xlsx")
    expect("check has the name", any("=Loose" in row for row in sheets(folder / "check.xlsx")["Findings"]))

    (folder / "applications.txt").write_text("v 0 ApplicationComponent\n")
    flags = ["--template", "applications.txt", "--with-property", "Yearly cost", "-o", "costs.xlsx"]
    run(folder, "match", "--example", "enterprise", "--latest", *flags)
    costs = [row[-1].value for row in openpyxl.load_workbook(folder / "costs.xlsx").worksheets[0].iter_rows(min_row=2)]
    expect("a property's numbers can be added up", sum(own for own in costs if isinstance(own, int)) == 374_000)

    (folder / "once.txt").write_text(question)
    run(folder, "match", "model.txt", "--template", "once.txt", "-o", "match.csv")
    expect("CSV is marked as UTF-8", (folder / "match.csv").read_bytes().startswith(b"\xef\xbb\xbf"))
    with (folder / "match.csv").open(encoding="utf-8-sig", newline="") as file:
        names = {row[1] for row in list(csv.reader(file))[1:]}
    expect("CSV guards its names", names == {name if name.startswith("Caf") else f"'{name}" for name in NAMES})

    leaves = 1500
    (folder / "star.txt").write_text("v hub A\n" + "".join(f"v {leaf} B\ne hub {leaf} p\n" for leaf in range(leaves)))
    (folder / "pairs.txt").write_text("v 0 A\nv 1 B\nv 2 B\ne 0 1 p\ne 0 2 p\n")
    said = run(folder, "match", "star.txt", "--template", "pairs.txt", "-o", "pairs.xlsx")
    lines = (folder / "pairs.csv").read_bytes().count(b"\n")
    expect("too many rows go into CSV", "written as CSV" in said and lines == 1 + leaves * (leaves - 1) // 2)


with tempfile.TemporaryDirectory() as scratch:
    check(Path(scratch))

