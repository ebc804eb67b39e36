"""A scratch Windows under Wine, with a display of its own."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

HERE: Path = Path(__file__).parent
COMPILER: str = "x86_64-w64-mingw32-gcc"


def wait_for(what: str, holds: Callable[[], object], seconds: float = 40) -> None:
    deadline = time.monotonic() + seconds
    while not holds():
        if time.monotonic() > deadline:
            raise SystemExit(f"FAILED: gave up waiting until {what}")
        time.sleep(0.3)


def windows_path(path: Path) -> str:
    return "Z:" + str(path.resolve()).replace("/", "\\")


class Wine:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.prefix = scratch / "prefix"
        self.displays: list[subprocess.Popen[str]] = []
        self.environment = os.environ | {
            "WINEPREFIX": str(self.prefix),
            "WINEDEBUG": "-all",
            # So that Wine downloads nothing, and leaves the user's menus alone.
            "WINEDLLOVERRIDES": "mscoree=;mshtml=;winemenubuilder.exe=",
            "HOME": str(scratch),
            "LC_ALL": "C.UTF-8",
        }

    def __enter__(self) -> "Wine":
        self.use_new_display()
        self.run("wineboot", "--init")
        library = self.prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            subprocess.run([COMPILER, "-shared", HERE / "random.c", "-o", library, "-ladvapi32"], check=True)
        subprocess.run([COMPILER, HERE / "hold.c", "-o", self.scratch / "hold.exe"], check=True)
        return self

    def __exit__(self, *_: object) -> None:
        self.end_programs()
        for display in self.displays:
            display.terminate()

    def end_programs(self) -> None:
        for flag in ("-k", "-w"):
            subprocess.run(["wineserver", flag], env=self.environment, check=False)

    def use_new_display(self, *options: str) -> None:
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", *options]
        display = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.displays.append(display)
        assert display.stdout
        self.environment["DISPLAY"] = ":" + display.stdout.readline().strip()

    def run(self, *command: str | Path) -> tuple[int, str, str]:
        """Its status, output and messages. Those go through files, since Wine's own processes keep pipes open."""
        out, err = self.scratch / "out", self.scratch / "err"
        with out.open("wb") as output, err.open("wb") as messages:
            ended = subprocess.run(
                ["wine", *command], env=self.environment, cwd=self.scratch, stdin=subprocess.DEVNULL,
                stdout=output, stderr=messages, timeout=300, check=False,
            )
        return ended.returncode, out.read_text(errors="replace"), err.read_text(errors="replace")

    def start(self, *command: str | Path, pipe: int = subprocess.DEVNULL) -> "subprocess.Popen[str]":
        return subprocess.Popen(
            ["wine", *command], env=self.environment, cwd=self.scratch, stdin=pipe, stdout=pipe,
            stderr=subprocess.DEVNULL, text=True,
        )

    def xdotool(self, *words: str) -> str:
        return subprocess.run(["xdotool", *words], env=self.environment, capture_output=True, text=True, check=False).stdout

    def windows(self, title: str) -> list[str]:
        return self.xdotool("search", "--onlyvisible", "--name", title).split()

    def focus(self, title: str) -> None:
        wait_for(f"a window is called {title}", lambda: self.windows(title))
        self.xdotool("windowfocus", self.windows(title)[0], "sleep", "1")

    def photograph(self, file: Path) -> None:
        subprocess.run(["import", "-window", "root", file], env=self.environment, check=True)
