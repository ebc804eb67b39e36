"""Tries the Windows packages under Wine. Usage: trial.py INSTALLER ZIP LINUX_PROGRAM FOLDER_FOR_PICTURES"""

import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from wine import Wine, wait_for, windows_path

ROOT: Path = Path(__file__).resolve().parents[2]
UNINSTALL_KEY: str = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Leitmotif"
ASSOCIATION: str = r"HKCU\Software\Classes\.leitmotif"
# Names come in the system's language otherwise.
ENGLISH: list[str] = ["--language", "en"]


def check(what: str, holds: object, evidence: object = "") -> None:
    if not holds:
        sys.exit(f"FAILED: {what}\n{evidence}")
    print(f"ok  {what}", flush=True)


class Trial:
    def __init__(self, wine: Wine, linux: Path, pictures: Path) -> None:
        self.wine, self.linux, self.pictures = wine, linux, pictures
        self.drive = wine.prefix / "drive_c"
        self.models = self.drive / "Études d'été" / "modèles"
        shutil.copytree(ROOT / "assets/examples/ontouml", self.models)
        self.folder = Path()

    def on_windows(self, *arguments: str) -> tuple[int, str, str]:
        return self.wine.run(self.folder / "leitmotif.com", *arguments)

    def on_linux(self, *arguments: str | Path) -> tuple[int, str]:
        ended = subprocess.run([self.linux, *arguments], capture_output=True, text=True, check=False)
        return ended.returncode, ended.stdout

    def shortcuts(self) -> list[Path]:
        return list(self.drive.glob("users/*/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Leitmotif.lnk"))

    def install(self, installer: Path, archive: Path) -> None:
        check("the installer asks for no administrator", b'level="asInvoker"' in installer.read_bytes())
        check("it installs", self.wine.run(installer, "/S")[0] == 0)
        (self.folder,) = self.drive.glob("users/*/AppData/Local/Programs/Leitmotif")
        check("there is a Start menu entry", self.shortcuts())
        check("Windows lists it for removal", self.wine.run("reg", "query", UNINSTALL_KEY)[0] == 0)
        with zipfile.ZipFile(archive) as packed:
            files = [own for own in packed.infolist() if not own.is_dir()]
            same = [packed.read(own) == (self.folder.parent / own.filename).read_bytes() for own in files]
            check("the zip has the same files", same and all(same))
        check("the notices name the dependencies", "egui" in (self.folder / "THIRD-PARTY-NOTICES.txt").read_text())
        describe = ["x86_64-w64-mingw32-objdump", "-p", self.folder / "leitmotif.exe"]
        headers = subprocess.run(describe, capture_output=True, text=True, check=True).stdout
        check("leitmotif.exe gets no console", "(Windows GUI)" in headers)
        resources = [f"Entry: ID: 0x{kind:06x}," for kind in (14, 16, 24)]
        check("it has an icon, a version and a manifest", all(own in headers for own in resources))

    def same_answers(self) -> None:
        shared = ROOT.parent / "shared"
        collections = [own for name in ("models", "more-models") for own in sorted(shared.glob(f"{name}/*/"))]
        for folder in collections or sorted((ROOT / "assets/examples").iterdir()):
            for command, *flags in (["mine", "--per-model"], ["mine", "--highlights"]):
                expected = self.on_linux(command, folder, *flags, *ENGLISH)
                got = self.on_windows(command, windows_path(folder), *flags, *ENGLISH)
                check(f"{command} {folder.name} {flags[0]} gives what Linux does", got[:2] == expected, got[2])

    def paths(self) -> None:
        expected = self.on_linux("mine", self.models, "-s", "7")
        check("the example has patterns", "t # 5" in expected[1])
        share = self.wine.prefix / "dosdevices/unc/server"
        share.mkdir(parents=True)
        (share / "team").symlink_to(self.models.parent)
        long = "\\".join(["a long name of a folder"] * 14)
        shutil.copytree(self.models, self.drive / long.replace("\\", "/"))
        for what, path in (
            ("a drive letter and accents", r"C:\Études d'été\modèles"),
            ("wildcards", r"c:\ét*\modèles\*.JSON"),
            ("a UNC path", r"\\server\team\modèles"),
            ("a UNC path with wildcards", r"\\server\team\modèles\*.json"),
            ("a path of over 260 characters", f"C:\\{long}"),
        ):
            got = self.on_windows("mine", path, "-s", "7")
            check(what, got[:2] == expected, got[2])

    def terminal(self) -> None:
        script = self.wine.scratch / "try.bat"
        lines = [f'@cd /d "{windows_path(self.folder)}"', "@leitmotif --version", "@leitmotif mine nowhere", "@echo status %errorlevel%"]
        script.write_text("\r\n".join(lines) + "\r\n")
        _, output, messages = self.wine.run("cmd", "/c", windows_path(script))
        check("in a terminal it prints, and returns its status", "leitmotif 0." in output and "status 1" in output and "no such file" in messages, output + messages)

    def held_file(self) -> None:
        (self.drive / "held.csv").write_text("earlier")
        holder = self.wine.start(self.wine.scratch / "hold.exe", r"C:\held.csv", pipe=subprocess.PIPE)
        assert holder.stdout
        holder.stdout.readline()
        command = ["mine", "--example", "ontouml", "-o", r"C:\held.csv"]
        status, _, messages = self.on_windows(*command)
        check("a file that another program holds is explained", status == 1 and "another program has it open" in messages, messages)
        check("and stays as it was", (self.drive / "held.csv").read_text() == "earlier" and not list(self.drive.glob(".leitmotif-*")))
        holder.communicate("\n")
        check("once it is free, it is replaced", self.on_windows(*command)[0] == 0 and "support" in (self.drive / "held.csv").read_text())

    def star_and_save(self, card: int) -> None:
        time.sleep(8)
        self.wine.xdotool("key", "--delay", "700", *["Right"] * card, "s", "ctrl+s")

    def open_by_association(self, file: str) -> None:
        """As a double click would. Wine 8 itself heeds only associations for all users."""

        def value(key: str) -> str:
            return self.wine.run("reg", "query", key, "/ve")[1].split("REG_SZ")[1].strip()

        command = value(rf"HKCU\Software\Classes\{value(ASSOCIATION)}\shell\open\command")
        self.wine.start(*command.replace("%1", file).split('"')[1::2])

    def quit(self) -> None:
        self.wine.xdotool("key", "ctrl+q")
        wait_for("the window has closed", lambda: not self.wine.windows("Leitmotif"))

    def window(self) -> None:
        self.wine.start(self.folder / "leitmotif.exe", r"C:\Études d'été\modèles")
        self.wine.focus("Leitmotif")
        self.star_and_save(1)
        self.wine.focus("Save")
        self.wine.xdotool("key", "Home", "shift+End")
        self.wine.xdotool("type", "--delay", "60", r"C:\work.leitmotif")
        self.wine.xdotool("key", "Return")
        workspace = self.drive / "work.leitmotif"
        wait_for("the workspace is saved", workspace.exists)
        self.wine.focus("Leitmotif")
        self.wine.photograph(self.pictures / "window.png")
        self.quit()
        check("the window saves a workspace with its star", workspace.read_text().count("starred: true") == 1, workspace.read_text()[:2000])
        self.open_by_association(r"C:\work.leitmotif")
        self.wine.focus("Leitmotif")
        # It offers to go on where the last window was.
        time.sleep(8)
        self.wine.photograph(self.pictures / "offer.png")
        self.wine.xdotool("key", "Return")
        self.star_and_save(2)
        wait_for("it is saved again", lambda: workspace.read_text().count("starred: true") == 2)
        self.wine.photograph(self.pictures / "reopened.png")
        self.quit()
        print("ok  its associated command reopens it, and the first star is kept")
        expected = self.on_windows("mine", r"C:\work.leitmotif")
        check("Linux opens that workspace", "t # 5" in expected[1] and self.on_linux("mine", workspace) == expected[:2], expected[2])
        for sample in sorted((ROOT / "tests/frozen").glob("*.leitmotif")):
            got = self.on_windows("mine", windows_path(sample))
            check(f"{sample.name}, saved on Linux, gives the same here", got[:2] == self.on_linux("mine", sample), got[2])

    def without_opengl(self) -> None:
        self.wine.end_programs()
        self.wine.use_new_display("-extension", "GLX")
        program = self.wine.start(self.folder / "leitmotif.exe")
        time.sleep(10)
        self.wine.focus("^Leitmotif$")
        self.wine.photograph(self.pictures / "no-opengl.png")
        self.wine.xdotool("key", "Return")
        check("without OpenGL there is a message box", program.wait(30) == 1)

    def uninstall(self) -> None:
        (self.folder / "mine.txt").write_text("a user's file")
        self.wine.run(self.folder / "uninstall.exe", "/S")
        wait_for("it is uninstalled", lambda: self.wine.run("reg", "query", UNINSTALL_KEY)[0] != 0)
        left = [own.name for own in self.folder.iterdir()]
        check("the uninstaller leaves only the user's file", left == ["mine.txt"], left)
        check("and no entries", not self.shortcuts() and self.wine.run("reg", "query", ASSOCIATION)[0] != 0)


def main(installer: Path, archive: Path, linux: Path, pictures: Path) -> None:
    pictures.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, Wine(Path(scratch)) as wine:
        trial = Trial(wine, linux, pictures)
        trial.install(installer, archive)
        for step in (trial.terminal, trial.paths, trial.held_file, trial.window, trial.same_answers, trial.without_opengl, trial.uninstall):
            step()


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
