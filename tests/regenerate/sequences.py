"""Runs random sequences of commands and edits, and compares the config headers with a model of them.

usage: sequences.py SDKGEN [FIRST_SEED COUNT]
"""
import os
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, List, Set, Tuple

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

Values = Dict[str, int]

PARTS = ["fan", "led", "pump"]
SDK_COUNT = 4
STEP_COUNT = 30


@dataclass
class Header:
    """What the user has done to one component's header."""

    edits: Values = field(default_factory=dict)
    defaults_then: Values = field(default_factory=dict)  # what each edit departed from
    chosen: Set[str] = field(default_factory=set)
    comments: List[str] = field(default_factory=list)

    def conflicts(self, source: Values) -> List[str]:
        return [name for name, value in self.edits.items()
                if source.get(name) not in (self.defaults_then.get(name), value)]

    def forget(self, name: str) -> None:
        self.edits.pop(name, None)
        self.defaults_then.pop(name, None)
        self.chosen.discard(name)

    def accept(self, name: str, source: Values) -> None:
        self.defaults_then.pop(name, None)
        if name in source:
            self.defaults_then[name] = source[name]


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def values_in(text: str) -> Values:
    pairs = re.findall(r"^#define (\w+) (\d+)", text, re.MULTILINE)
    assert len(dict(pairs)) == len(pairs), f"a define is repeated:\n{text}"
    return {name: int(value) for name, value in pairs}


def random_values(chance: random.Random, part: str) -> Values:
    names = [f"{part.upper()}_{letter}" for letter in "ABCDE" if letter == "A" or chance.random() < 0.85]
    if chance.random() < 0.25:
        chance.shuffle(names)
    return {name: chance.choice([1, 1, 1, 2, 3]) for name in names}


def write_sdk(chance: random.Random, folder: Path, version: int) -> Dict[str, Values]:
    write(folder / "desk.slcs", f"{{id: desk, sdk_version: {version}.0.0, component_path: [{{path: .}}]}}")
    write(folder / "gcc.slcc", "{id: toolchain_gcc, provides: [{name: toolchain_gcc}]}")
    sdk = {part: random_values(chance, part) for part in PARTS}
    for part, values in sdk.items():
        write(folder / f"{part}.slcc", f"{{id: {part}, config_file: [{{path: {part}.h}}]}}")
        body = "".join(f"// About {name}{chance.choice(['', '', ', revised'])}\n#define {name} {value}\n\n"
                       for name, value in values.items())
        write(folder / f"{part}.h", f"#ifndef {part}_h\n#define {part}_h\n\n{body}#endif\n")
    return sdk


class Sequence:
    def __init__(self, program: str, root: Path, seed: int) -> None:
        self.program = program
        self.root = root
        self.app = root / "app"
        self.chance = random.Random(seed)
        self.sdks = [write_sdk(self.chance, root / f"sdk{i}", i + 1) for i in range(SDK_COUNT)]
        self.sdk = self.sdks[0]
        self.headers = {part: Header() for part in PARTS}
        self.present = PARTS[:2]
        self.history: List[str] = []
        self.serial = 100
        self.has_text_conflict = False  # which holds back values too, in ways that the model cannot follow

    def run(self, command: str) -> str:
        self.history.append(command)
        # Looking for leaks takes longer than the run; the other tests do it.
        result = subprocess.run([self.program, *command.split()], cwd=self.app, capture_output=True, text=True,
                                env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}, check=False)
        assert result.returncode == 0, result.stderr
        return result.stderr

    def path_of(self, part: str) -> Path:
        return self.app / ("config" if part in self.present else ".sdkgen/kept/config") / f"{part}.h"

    def fresh_number(self) -> int:
        self.serial += 1
        return self.serial

    def pick_define(self) -> Tuple[str, str]:
        """One that both the header and its source have."""
        part = self.chance.choice(self.present)
        return part, self.chance.choice(sorted(self.sdk[part]))

    def change_text(self, part: str, pattern: str, replacement: str) -> None:
        self.history.append(f"(in {part}.h, {pattern} becomes {replacement!r})")
        path = self.path_of(part)
        path.write_text(re.sub(pattern, replacement, path.read_text(), count=1))

    def add_or_remove(self) -> None:
        part = self.chance.choice(PARTS)
        if part not in self.present:
            self.present.append(part)
            self.run(f"add {part}")
        elif len(self.present) > 1:
            self.present.remove(part)
            self.run(f"remove {part}")

    def edit_value(self) -> None:
        part, name = self.pick_define()
        header = self.headers[part]
        if name not in header.edits:
            header.accept(name, self.sdk[part])
        header.edits[name] = self.fresh_number()
        self.change_text(part, rf"#define {name} \d+", f"#define {name} {header.edits[name]}")

    def add_comment(self) -> None:
        part, name = self.pick_define()
        comment = f"/* note {self.fresh_number()} */"
        self.headers[part].comments.append(comment)
        self.change_text(part, rf"(#define {name} .*)", self.chance.choice([rf"{comment}\n\1", rf"\1\n{comment}"]))

    def set_value(self) -> None:
        part, name = self.pick_define()
        header = self.headers[part]
        header.edits[name] = self.chance.choice([self.fresh_number(), self.sdk[part][name]])
        header.accept(name, self.sdk[part])
        header.chosen.add(name)
        self.run(f"config set {name}={header.edits[name]}")

    def reset_value(self) -> None:
        part, name = self.pick_define()
        self.headers[part].forget(name)
        self.run(f"config reset {name}")

    def settle(self) -> None:
        side = self.chance.choice(["--mine", "--new"])
        replaced = []
        for part in self.present:
            header = self.headers[part]
            for name in header.conflicts(self.sdk[part]):
                if side == "--new":
                    replaced.append((part, self.path_of(part).read_text()))
                    header.forget(name)
                else:
                    header.accept(name, self.sdk[part])
        self.run(f"settle {side}")
        for part, text in replaced:
            assert text in [path.read_text() for path in self.app.glob(f".sdkgen/saved/config/{part}.h.*")]

    def upgrade(self) -> None:
        index = self.chance.randrange(SDK_COUNT)
        self.sdk = self.sdks[index]
        self.run(f"upgrade --sdk ../sdk{index}")

    def check_header(self, part: str, warnings: str) -> None:
        header, source, path = self.headers[part], self.sdk[part], self.path_of(part)
        assert (self.app / f"config/{part}.h").exists() == (part in self.present)
        text = path.read_text() if path.exists() else ""
        values = values_in(text)
        assert all(text.count(comment) == 1 for comment in header.comments), f"{header}\n{text}"
        assert header.edits.items() <= values.items(), f"an edit is lost: {header}\n{text}"
        if part not in self.present:
            return
        if re.search(rf"{part}\.h\S* warning: conflict: (a line|the source)", warnings):
            self.has_text_conflict = True
            return
        assert values == {**source, **header.edits}, f"the source has {source}; {header}\n{text}\n{warnings}"
        reported = re.findall(rf"conflict: ({part.upper()}_\w) ", warnings)
        assert sorted(reported) == sorted(header.conflicts(source)), f"{source}; {header}\n{warnings}"
        assert Path(f"{path}.new").exists() == bool(reported), warnings
        for name, value in header.edits.items():
            if source.get(name) == value:
                header.accept(name, source)

    def snapshot(self) -> Dict[Path, Tuple[bytes, int]]:
        return {path: (path.read_bytes() if path.is_file() else b"", path.stat().st_mtime_ns)
                for path in self.app.rglob("*")}

    def check(self) -> None:
        before = self.snapshot()
        warnings = self.run("generate")
        after = self.snapshot()
        changed = {path: (before.get(path), after.get(path))
                   for path in {*before, *after} if before.get(path) != after.get(path)}
        assert not changed, f"a repeated run changed {changed}"
        for part in PARTS:
            self.check_header(part, warnings)

    def play(self) -> None:
        write(self.app / "app.slcp", "project_name: app\nsdk: {id: desk, version: 1.0.0}\ncomponent:\n" +
              "".join(f"- id: {part}\n" for part in self.present))
        self.run("generate -s ../sdk0 -o json")
        edits = [self.edit_value, self.edit_value, self.add_comment]
        commands = [self.add_or_remove, self.add_or_remove, self.upgrade, self.upgrade, self.set_value,
                    self.reset_value, self.settle]
        for _ in range(STEP_COUNT):
            step = self.chance.choice(edits + commands)
            step()
            if step in commands and not self.history[-1].startswith("("):
                self.check()
            if self.has_text_conflict:
                return


def main(program: str, first_seed: str = "43", count: str = "5") -> int:
    failures = cut_short = 0
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        with tempfile.TemporaryDirectory(prefix="sdkgen-sequences-") as root:
            sequence = Sequence(os.path.abspath(program), Path(root), seed)
            try:
                sequence.play()
                cut_short += sequence.has_text_conflict
            except AssertionError as failure:
                failures += 1
                print(f"seed {seed}:", *(step for step in sequence.history if step != "generate"), failure, sep="\n  ")
    print(f"{count} sequences, {cut_short} ended at a conflict of lines, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
