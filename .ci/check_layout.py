"""No folder under src/ is crowded, and no two files import each other. Usage: check_layout.py"""

import re
import sys
from collections import Counter
from pathlib import Path

MOST_FILES: int = 16
Module = tuple[str, ...]


def module_of(file: Path) -> Module:
    parts = file.with_suffix("").parts[1:]
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def code_of(file: Path) -> str:
    """Without comments and tests."""
    return re.sub(r"//.*", "", file.read_text().split("#[cfg(test)]\nmod tests {")[0])


def paths_in(tree: str) -> list[str]:
    """`a::{b, c}` as `a::b` and `a::c`."""
    tree = "".join(re.sub(r"\bas \w+", "", tree).split())
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = ",".join(group[1] + member for member in group[2].split(",") if member)
        tree = tree[: group.start()] + members + tree[group.end() :]
    return tree.split(",")


def is_ours(module: Module, path: str) -> bool:
    start = path.split("::")[0]
    return start in ("crate", "super") or (*module, start) in code


def home(module: Module, path: str) -> Module:
    """The module that defines what a path names, behind any re-exports."""
    for name in path.split("::"):
        if name == "crate":
            module = ()
        elif name == "super":
            module = module[:-1]
        elif (*module, name) in code:
            module = (*module, name)
        elif name != "self":
            exported = [own for own in re_exports[module] if own.split("::")[-1] == name and is_ours(module, own)]
            return home(module, exported[0]) if exported else module
    return module


RE_EXPORT: re.Pattern[str] = re.compile(r"pub(?:\([\w: ]+\))? use ([^;]+);")
files: list[Path] = sorted(Path("src").rglob("*.rs"))
code: dict[Module, str] = {module_of(file): code_of(file) for file in files}
re_exports: dict[Module, list[str]] = {
    module: [path for tree in RE_EXPORT.findall(text) for path in paths_in(tree)] for module, text in code.items()
}
imports: set[tuple[Module, Module]] = set()
for module, text in code.items():
    text = RE_EXPORT.sub("", text)
    used = [path for tree in re.findall(r"\buse ([^;]+);", text) for path in paths_in(tree)]
    used += re.findall(r"(?<![\w:])\w+(?:::\w+)+", re.sub(r"\buse [^;]+;", "", text))
    imports |= {(module, home(module, path)) for path in used if is_ours(module, path)}

faults: list[str] = [
    f"{'::'.join(first)} and {'::'.join(second)} import each other"
    for first, second in sorted(imports)
    if first < second and (second, first) in imports and "tests" not in first + second
]
faults += [
    f"{folder} holds {count} files" for folder, count in Counter(file.parent for file in files).items() if count > MOST_FILES
]
print("\n".join(faults) or "layout: ok")
sys.exit(bool(faults))
