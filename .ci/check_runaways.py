"""Searches with no end must stop at their limits and say so. Usage: check_runaways.py BINARY"""

import json
import os
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path

LIMIT_MB: int = 100


def graph(labels: list[str], edges: list[tuple[int, int]]) -> str:
    nodes = "".join(f"v {node} {label}\n" for node, label in enumerate(labels))
    return "t # 0\n" + nodes + "".join(f"e {source} {target} p\n" for source, target in edges)


def path(length: int) -> str:
    return graph(["A"] * length, [(node, node + 1) for node in range(length - 1)])


CASES: dict[str, tuple[str, list[str]]] = {
    "copies": (graph([f"L{node}" for node in range(64)], [(n, (n + step) % 64) for n in range(64) for step in (1, 8)]) * 5, []),
    "star": (graph(["A"] + ["B"] * 10_000, [(0, leaf) for leaf in range(1, 10_001)]), []),
    "clique": (graph(["A"] * 30, list(combinations(range(30), 2))), []),
    "path": (path(100_000), []),
    "parallel edges": (graph(["A", "B"], [(0, 1)] * 1000), []),
    "labels": (graph([" ".join(f"L{label}" for label in range(200))], []), []),
    "template": (path(500), ["--template", "template.txt"]),
}
# With time to spare, this one must be ended by the memory limit.
HUNGRY: str = "copies"

failed: bool = False
with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    (folder / "template.txt").write_text(path(50))
    for name, (text, flags) in CASES.items():
        (folder / "models.txt").write_text(text)
        guard = ["bash", "-c", 'ulimit -v 6000000; exec timeout 200 "$@"', "-", str(Path(sys.argv[1]).resolve())]
        limits = ["--time-limit", "100" if name == HUNGRY else "3", "--memory-limit", str(LIMIT_MB), "--threads", "2"]
        command = [*guard, "mine", "models.txt", "-s", "1", "-o", "out.txt", *limits, *flags]
        _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL).pid, 0)
        code, peak_mb = os.waitstatus_to_exitcode(status), usage.ru_maxrss // 1024
        last = subprocess.run(["tail", "-1", "out.txt"], cwd=folder, capture_output=True, text=True).stdout
        is_sound = code == (3 if last.startswith("# incomplete") else 0) and peak_mb <= 1.25 * LIMIT_MB
        is_sound &= name != HUNGRY or "memory" in last
        print(f"{name}: status {code}, {peak_mb} MB, {'ok' if is_sound else 'FAILED'}")
        failed |= not is_sound


def wide_set(members: int) -> str:
    """One kind with a single disjoint set of subkinds."""
    classes = [{"type": "Class", "id": f"n{n}", "stereotype": "subkind" if n else "kind"} for n in range(members + 1)]
    ids = [f"g{n}" for n in range(1, members + 1)]
    links = [{"type": "Generalization", "id": own, "general": {"id": "n0"}, "specific": {"id": f"n{own[1:]}"}} for own in ids]
    whole = {"type": "GeneralizationSet", "id": "s", "isDisjoint": True, "generalizations": [{"id": own} for own in ids]}
    return json.dumps({"type": "Package", "contents": [*classes, *links, whole]})


# Every pair of members is tested. If a test also looks through the set, this runs away.
with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    (folder / "wide.json").write_text(wide_set(8000))
    (folder / "pairs.txt").write_text("v 0 kind\nv 1\nv 2\ne 1 0\ne 2 0\nnoset 1>0 2>0 disjoint\nanchor 0\n")
    command = ["timeout", "60", str(Path(sys.argv[1]).resolve()), "match", "wide.json", "--template", "pairs.txt"]
    answer = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    is_sound = answer.returncode == 0 and "\nf 0\n" in answer.stdout
    print(f"wide set: status {answer.returncode}, {'ok' if is_sound else 'FAILED'}")
    failed |= not is_sound
sys.exit(failed)
