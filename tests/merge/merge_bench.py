"""Has sdkgen merge many config files in one run, through a generated SDK."""
import collections
import dataclasses
import json
import re
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

COMMENT_OR_STRING = re.compile(r'("(?:\\.|[^"\\\n])*")|//[^\n]*|/\*.*?\*/', re.S)
DEFINE = re.compile(r"^[ \t]*#[ \t]*define[ \t]+(\w+)(?![\w(])[ \t]*(.*?)[ \t]*$", re.M)


@dataclasses.dataclass
class Versions:
    old: str
    mine: str
    new: str


@dataclasses.dataclass
class Outcome:
    text: str
    conflicts: list[str]

    def reports(self, define: str) -> bool:
        return any(conflict.startswith(f"{define} was ") for conflict in self.conflicts)


def values_of(header: str) -> dict[str, list[str]]:
    """Each define's values, read without sdkgen's help."""
    joined = header.replace("\r\n", "\n").replace("\\\n", "")
    code = COMMENT_OR_STRING.sub(lambda match: match[1] or " ", joined)
    values = collections.defaultdict(list)
    for name, value in DEFINE.findall(code):
        values[name].append(value)
    return dict(values)


def read(path: Path) -> str:
    return path.read_bytes().decode("latin-1")


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode("latin-1"))


class Bench:
    """A project whose config files the user has edited, and whose SDK has then changed."""

    def __init__(self, sdkgen: Path, folder: Path, files: dict[str, Versions]) -> None:
        self.sdkgen = sdkgen.resolve()
        self.folder = folder
        self.config = folder / "out/config"
        self.files = files
        self.write_project()
        for name, versions in files.items():
            write(folder / "sdk" / name, versions.old)
        self.run("generate", "app", "-s", "sdk", "-o", "json")
        for name, versions in files.items():
            write(self.config / name, versions.mine)
            write(folder / "sdk" / name, versions.new)

    def write_project(self) -> None:
        part = {"id": "part", "config_file": [{"path": name} for name in self.files]}
        write(self.folder / "sdk/parts/part.slcc", json.dumps(part))
        write(self.folder / "sdk/parts/toolchain_gcc.slcc", "id: toolchain_gcc")
        write(self.folder / "sdk/bench.slcs",
              "{id: bench, sdk_version: 1.0.0, component_path: [{path: parts}]}")
        write(self.folder / "app/app.slcp", "{project_name: app, component: [{id: part}]}")

    def run(self, *arguments: str) -> dict[str, Outcome]:
        done = subprocess.run([self.sdkgen, *arguments, "-d", "out"], cwd=self.folder,
                              capture_output=True, encoding="latin-1")
        if done.returncode:
            raise SystemExit(f"sdkgen {' '.join(arguments)} failed:\n{done.stderr}")
        conflicts = collections.defaultdict(list)
        for name, message in re.findall(r"config/([^:\s]+)[:\d]*: warning: conflict: (.*)", done.stderr):
            conflicts[name].append(message)
        return {name: Outcome(read(self.config / name), conflicts[name]) for name in self.files}

    def snapshot(self) -> dict[Path, tuple[bytes, int]]:
        return {path: (path.read_bytes(), path.stat().st_mtime_ns)
                for path in (self.folder / "out").rglob("*") if path.is_file()}


def lost_edits(versions: Versions, outcome: Outcome) -> list[str]:
    """The user's version stays even in a conflict, so a report is no excuse."""
    old, mine, result = map(values_of, (versions.old, versions.mine, outcome.text))
    lost = [name for name in sorted(old | mine)
            if mine.get(name) != old.get(name) and not keeps(old.get(name), mine.get(name), result.get(name))]
    return lost + [note for note in re.findall(r"my note \d+\.", versions.mine) if note not in outcome.text]


def keeps(old: list[str] | None, mine: list[str] | None, result: list[str] | None) -> bool:
    if old and mine and result and len(old) == len(mine) == len(result):
        return all(was == ours or ours == now for was, ours, now in zip(old, mine, result))
    return mine == result


def stale_defines(versions: Versions, outcome: Outcome) -> list[str]:
    """The unedited defines that do not have the new source's value."""
    old, mine, new, result = map(values_of, (versions.old, versions.mine, versions.new, outcome.text))
    return [name for name in sorted(old | new)
            if mine.get(name) == old.get(name) and result.get(name) != new.get(name)]


def has_only_define_conflicts(versions: Versions, outcome: Outcome) -> bool:
    """Other conflicts hold back a stretch of the new source, or all of it."""
    old, mine, new = map(values_of, (versions.old, versions.mine, versions.new))
    paired = [name for name in old | mine | new
              if len({len(values[name]) for values in (old, mine, new) if name in values}) == 1]
    return sum(map(outcome.reports, paired)) > 0 and all(
        conflict.split(" was ")[0] in paired for conflict in outcome.conflicts)
