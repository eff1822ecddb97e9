"""Changes two copies of the SLC sample alike, at random. One is generated with the cache, the other
without, and they must agree in status, messages and files.

usage: random_changes.py SDKGEN [FIRST_SEED COUNT]
"""

import contextlib
import ctypes
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

SAMPLE = Path(__file__).resolve().parents[2] / "sample-sdk/slc"
DESCRIPTIONS = (".slcc", ".slcp", ".slcs", ".slce", ".jinja")
UNUSED_COMPONENT = "tree/components/unused.slcc"
SETTINGS = "settings/sdkgen/settings.yaml"
SLCONF = "tree/examples/hello/hello.slconf"
UNTRUSTED_SECONDS = 0.03
ROUNDS = 2
IN_OPEN = 0x20


@contextlib.contextmanager
def watching(*paths: Path):
    """Gives a set, which afterwards holds those of the paths that exist and were not opened."""
    libc = ctypes.CDLL(None)
    handles = {path: libc.inotify_init1(os.O_NONBLOCK) for path in paths if path.is_file()}
    for path, handle in handles.items():
        assert libc.inotify_add_watch(handle, bytes(path), IN_OPEN) >= 0, "inotify is needed"
    unopened = set()
    yield unopened
    for path, handle in handles.items():
        try:
            os.read(handle, 4096)
        except BlockingIOError:
            unopened.add(path)
        os.close(handle)


# An action changes the tree at `root`, and returns the action that takes that back.


def write(name: str, content):
    """In place, and with the old time. None removes the file."""

    def action(root: Path):
        path = root / name
        old = (path.read_bytes(), path.stat()) if path.exists() else (None, None)
        if content is None:
            path.unlink(missing_ok=True)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            if old[1]:
                os.utime(path, ns=(old[1].st_atime_ns, old[1].st_mtime_ns))
        return write(name, old[0])

    return action


def move(name: str, to: str):
    def action(root: Path):
        (root / name).rename(root / to)
        return move(to, name)

    return action


def point(name: str, to: str):
    """Makes a link, or retargets one. What was there goes to the attic."""

    def action(root: Path):
        path = root / name
        old = os.path.relpath(path.resolve(), root) if path.is_symlink() else f"{to}.first"
        path.unlink() if path.is_symlink() else path.rename(root / old)
        path.symlink_to(root / to)
        return point(name, old)

    return action


def copy(name: str, to: str):
    def action(root: Path):
        is_folder = (root / name).is_dir()
        shutil.copytree(root / name, root / to, symlinks=True) if is_folder else shutil.copy2(root / name, root / to)
        return move(to, f"attic/{to.replace('/', '-')}.gone")

    return action


def walk(root: Path, top: str) -> list:
    found = []
    for folder, folders, files in os.walk(root / top):
        found += [os.path.relpath(os.path.join(folder, name), root) for name in folders + files]
    return sorted(found)


class NothingToChange(Exception):
    """Earlier changes have removed every path of the kind."""


class Changes:
    """Each `change_` method chooses a list of actions."""

    def __init__(self, root: Path, chance: random.Random):
        self.root, self.chance, self.count = root, chance, 0

    def pick(self, top: str = "tree", fits=Path.is_file) -> str:
        names = [name for name in walk(self.root, top) if fits(self.root / name)]
        if not names:
            raise NothingToChange
        return self.chance.choice(names)

    def description(self) -> str:
        return self.pick(fits=lambda path: path.suffix in DESCRIPTIONS and path.is_file())

    def output(self) -> str:
        return self.pick("out", lambda path: path.is_file() and ".sdkgen" not in path.parts and path.stat().st_size)

    def folder(self) -> str:
        return self.pick(fits=Path.is_dir)

    def new_name(self, folder: str, suffix: str = "") -> str:
        self.count += 1
        return f"{folder}/new{self.count}{suffix}"

    def edited(self, name: str, pattern: bytes = rb"[a-z0-9]") -> bytes:
        """With one character changed, so of the same size."""
        text = (self.root / name).read_bytes()
        at = self.chance.choice([found.start() for found in re.finditer(pattern, text)] or [0])
        choices = b"123456789" if text[at : at + 1].isdigit() else b"abcdefgh"
        return text[:at] + bytes([self.chance.choice([c for c in choices if bytes([c]) != text[at : at + 1]])]) + text[at + 1 :]

    def change_description(self):
        name = self.description()
        return [write(name, self.edited(name))]

    def change_number(self):
        name = self.pick(fits=lambda path: path.is_file() and path.suffix != ".c" and re.search(rb"[ :]\d", path.read_bytes()))
        return [write(name, self.edited(name, rb"(?<=[ :])\d"))]

    def change_identity(self):
        """Of what the index of components holds, where there is one."""
        name = self.pick(fits=lambda path: path.is_file() and path.suffix == ".slcc")
        return [write(name, self.edited(name, rb'(?:(?<=id: )|(?<=name: )|(?<=name": "))[a-z]'))]

    def change_add_source(self):
        return [write(self.new_name(self.folder(), ".c"), b"int added;\n")]

    def change_add_description(self):
        name = self.description()
        return [copy(name, self.new_name(os.path.dirname(name), Path(name).suffix))]

    def change_add_folder(self):
        name = self.pick(fits=lambda path: path.is_dir() and len(list(path.iterdir())) < 5)
        return [copy(name, self.new_name(os.path.dirname(name)))]

    def change_remove_file(self):
        return [move(self.pick(), self.new_name("attic"))]

    def change_remove_folder(self):
        return [move(self.folder(), self.new_name("attic"))]

    def change_rename_file(self):
        name = self.pick()
        return [move(name, self.new_name(os.path.dirname(name), Path(name).suffix))]

    def change_rename_folder(self):
        name = self.folder()
        return [move(name, self.new_name(os.path.dirname(name)))]

    def change_link(self):
        links = [name for name in walk(self.root, "tree") if (self.root / name).is_symlink() and (self.root / name).is_file()]
        name = self.chance.choice(links or [self.pick(fits=lambda path: path.is_file() and path.match("*/*.slcc"))])
        target = self.new_name("attic", Path(name).suffix)
        return [copy(name, target), write(target, self.edited(name, rb"(?<=[ :])\d|(?<=: )[a-z]")), point(name, target)]

    def change_folder_link(self):
        """Not of the project's folder, which would then lie in no SDK."""
        name = self.pick(fits=lambda path: path.is_dir() and any(path.glob("*.c")) and not any(path.glob("*.slcp")))
        target = self.new_name("attic")
        return [copy(name, target), write(self.new_name(target, ".c"), b"int linked;\n"), point(name, target)]

    def change_edit_output(self):
        name = self.output()
        return [write(name, self.edited(name))]

    def change_remove_output(self):
        return [write(self.output(), None)]

    def change_settings(self):
        return [write(SETTINGS, self.chance.choice([None, *(b"gcc_toolchain: /opt/gcc%d\n" % n for n in range(3))]))]

    def change_slconf(self):
        options = [b"[slc]\nconfiguration = 'PRODUCT_VERSION:%d'\n" % n for n in (2, 3, 4)]
        return [write(SLCONF, self.chance.choice([None, b"[slc]\nunknown = true\n", *options]))]


class Copy:
    def __init__(self, root: Path, command: list):
        self.root, self.command = root, command
        shutil.copytree(SAMPLE, root / "tree")
        (root / "attic").mkdir()
        (root / UNUSED_COMPONENT).write_text("id: unused\n")

    def generate(self) -> None:
        folders = {"XDG_CONFIG_HOME": str(self.root / "settings"), "XDG_CACHE_HOME": str(self.root / "cache")}
        environment = {**os.environ, **folders, "SDKGEN_NO_CACHE": ""}
        self.done = subprocess.run(self.command, cwd=self.root, env=environment, capture_output=True)
        assert self.done.returncode in (0, 1) and b"Sanitizer" not in self.done.stderr, self.done.stderr.decode()

    def result(self) -> dict:
        found = {name: (self.root / name).read_bytes() for name in walk(self.root, "out") if (self.root / name).is_file()}
        found.update(status=b"%d" % self.done.returncode, stdout=self.done.stdout, stderr=self.done.stderr)
        return {name: text.replace(bytes(self.root), b"ROOT") for name, text in found.items()}


class Trial:
    def __init__(self, sdkgen: str, seed: int, scratch: Path):
        command = [sdkgen, "generate", "tree/examples/hello", "-d", "out", "-o", "make,cmake"]
        self.cached = Copy(scratch / "a", command)
        self.plain = Copy(scratch / "b", [*command, "--no-cache"])
        self.chance = random.Random(seed)
        self.history = [f"seed {seed}"]
        self.counts = Counter()

    def compare(self) -> bool:
        """Returns whether the project was accepted."""
        unused = self.cached.root / UNUSED_COMPONENT
        with watching(unused) as unopened:
            self.cached.generate()
        self.plain.generate()
        got, wanted = self.cached.result(), self.plain.result()
        for name in sorted({*got, *wanted}):
            if got.get(name) != wanted.get(name):
                sys.exit(f"{', '.join(self.history)}: {name} is\n{got.get(name)}\nand without the cache\n{wanted.get(name)}")
        is_accepted = self.cached.done.returncode == 0
        self.counts["index hits"] += is_accepted and unused in unopened
        return is_accepted

    def apply(self, actions: list) -> list:
        """Returns what undoes the last action; those before it only prepare."""
        for action in actions:
            undo = action(self.cached.root)
            action(self.plain.root)
        if self.chance.random() < 0.5:
            time.sleep(UNTRUSTED_SECONDS)
        return [undo]

    def warm_up(self) -> None:
        """So that every change meets a cache that would answer."""
        time.sleep(UNTRUSTED_SECONDS)
        self.compare()

    def run(self) -> None:
        changes = Changes(self.cached.root, self.chance)
        kinds = [name for name in dir(changes) if name.startswith("change_")] * ROUNDS
        self.chance.shuffle(kinds)
        assert self.compare(), self.cached.done.stderr.decode()
        for kind in kinds:
            self.warm_up()
            self.history.append(kind)
            before = self.plain.result()
            try:
                undo = self.apply(getattr(changes, kind)())
            except NothingToChange:
                continue
            is_accepted = self.compare()
            self.counts["changes"] += 1
            self.counts["that mattered"] += self.plain.result() != before
            if not is_accepted:
                self.apply(undo)
                assert self.compare(), f"{self.history}: {self.cached.done.stderr.decode()}"
        assert not (self.plain.root / "cache").exists()


def main() -> None:
    sdkgen = os.path.abspath(sys.argv[1])
    first, count = map(int, sys.argv[2:] or (1, 1))
    counts = Counter()
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as scratch:
            trial = Trial(sdkgen, seed, Path(scratch).resolve())
            trial.run()
            counts += trial.counts
    print(", ".join(f"{number} {what}" for what, number in counts.items()))
    assert counts["that mattered"] >= counts["changes"] / 4
    assert counts["index hits"] >= counts["changes"] / 4


if __name__ == "__main__":
    main()
