"""Gives views for Archi to an independent reader, and to the checker beside the checkout if that is there.

Usage: check_archi_views.py BINARY FOLDER_WITH_NODE_MODULES
"""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

BINARY: str = str(Path(sys.argv[1]).resolve())
ROOT: Path = Path(__file__).resolve().parent.parent
SHARED: Path = ROOT.parent / "shared"
READER: str = """
import { readFileSync } from "node:fs";
import { parseArchiModel, validateArchiModel } from "@cda/archi-semantic-core";
import { extractArchiModelXml } from "@cda/archi-semantic-core/archive";
const errors = (path) => validateArchiModel(parseArchiModel(extractArchiModelXml(readFileSync(path)))).errors;
const [copy, original] = process.argv.slice(1).map(errors);
if (copy.length > (original?.length ?? 0)) throw new Error(JSON.stringify(copy));
"""
NOTHING_TO_DO: tuple[str, ...] = ("nothing to show", "exactly one ArchiMate model", "no model")


def views(source: Path, folder: Path) -> list[Path]:
    """Of each command that has something to show."""
    (folder / "any.txt").write_text("v 0\nv 1\nupath 0 1 Access|Association|Serving|Realization 1..2\n")
    written = []
    for command, *flags in [["match", "--template", "any.txt"], ["mine", "--highlights"], ["check", "--more-hints"]]:
        copy = folder / f"{command}.archimate"
        line = [BINARY, command, str(source), *flags, "-o", str(copy)]
        done = subprocess.run(line, cwd=folder, stderr=subprocess.PIPE, text=True, check=False)
        if done.returncode == 0:
            written.append(copy)
        elif not any(reason in done.stderr for reason in NOTHING_TO_DO):
            sys.exit(f"{command} {source}: {done.stderr}")
    return written


def coarchi(folder: Path) -> Path:
    """Our sample, with the files of the folders that it leaves out."""
    for part in (ROOT / "tests/samples/grafico/shop.txt").read_text().split("=== ")[1:]:
        name, content = part.split("\n", 1)
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content)
    for kind in ("business", "relations", "diagrams"):
        namespace = 'xmlns:archimate="http://www.archimatetool.com/archimate"'
        (folder / kind / "folder.xml").write_text(f'<archimate:Folder {namespace} name="{kind}" id="{kind}" type="{kind}"/>')
    return folder


def check(source: Path, folder: Path) -> int:
    is_copied = source.suffix == ".archimate"
    written = views(source, folder)
    for copy in written:
        files = [copy, source] if is_copied else [copy]
        subprocess.run(["node", "--input-type=module", "-e", READER, *files], cwd=sys.argv[2], check=True)
        if is_copied and SHARED.is_dir():
            checker: list[str | Path] = [sys.executable, SHARED / "tools/check-archi-views", source, copy]
            done = subprocess.run(checker, stdout=subprocess.PIPE, text=True, check=False)
            if done.returncode != 0:
                sys.exit(f"{copy.stem} {source}: {done.stdout}")
    return len(written)


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name)
    example = min((ROOT / "assets/examples/archimate").glob("*.archimate"))
    with zipfile.ZipFile(scratch / "zipped.archimate", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(example, "model.xml")
        archive.writestr("images/logo.png", "no picture")
    patterns = ["mine", str(example.parent), "--highlights", "--format", "exchange"]
    subprocess.run([BINARY, *patterns, "-o", scratch / "open.xml"], check=True)
    ours = [example, scratch / "zipped.archimate", scratch / "open.xml", coarchi(scratch / "model")]
    if not all(check(source, scratch) for source in ours):
        sys.exit("One of our own samples got no views.")
    real = [path for top in ("models/archimate", "repositories") for path in sorted((SHARED / top).rglob("*.archimate"))]
    counts = [check(source, scratch) for source in real]
    print(f"Views for Archi: ok, in {sum(counts)} copies of {sum(count > 0 for count in counts)} of {len(real)} real files")
