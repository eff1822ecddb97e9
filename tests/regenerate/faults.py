"""Fails or kills a command at each call that changes a file, and checks what the next run makes of it.

usage: faults.py SDKGEN_WITH_FAULTS SCENARIO
"""
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, List, Optional

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

Tree = Dict[str, Optional[bytes]]  # None is a folder

FIRST = "generate app -s sdk1 -d out -o json"
AGAIN = "generate out"
HEADER = "out/config/fan_config.h"
COPY = "out/desk_1.0.0/fan.c"
PARTS = [f"part{number}" for number in range(8)]


@dataclass
class Scenario:
    command: str
    edited_late: str  # the file that the user changes between the kill and the next run
    next_run: str = AGAIN
    may_lapse: bool = False  # the command concerns only that file, so the edit may leave it undone


@dataclass
class Result:
    status: int
    stderr: str

    def calls(self) -> List[str]:
        return [line[6:] for line in self.stderr.splitlines() if line.startswith("call: ")]


def write(path: str, text: str) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def replace(path: str, old: str, new: str) -> None:
    text = Path(path).read_text()
    assert old in text, f"{path} lacks {old}"
    write(path, text.replace(old, new))


def write_sdk(folder: str, version: str, speed: int) -> None:
    write(f"{folder}/desk.slcs", f"{{id: desk, sdk_version: {version}, component_path: [{{path: parts}}]}}")
    write(f"{folder}/parts/gcc.slcc", "{id: toolchain_gcc, provides: [{name: toolchain_gcc}]}")
    write(f"{folder}/parts/fan.slcc", "{id: fan, source: [{path: fan.c}], config_file: [{path: fan_config.h}],"
                                      " template_file: [{path: fan.h.jinja}]}")
    write(f"{folder}/fan_config.h", f"// Fan\n#define FAN_SPEED {speed}\n#define FAN_PIN {speed}\n#define FAN_MODE 3\n")
    write(f"{folder}/fan.h.jinja", f"// fan {speed}\n")
    write(f"{folder}/fan.c", f"int fan = {speed};\n")


def write_project() -> None:
    write("app/app.slcp", "# Mine\nproject_name: app\nsdk: {id: desk, version: 1.0.0}\ncomponent:\n- id: fan\n")


def start(command: str, fault: str = "", at: int = 0) -> "subprocess.Popen[str]":
    # Looking for leaks takes longer than the run; the other tests do it. Without a home, no list of
    # SDKs is written, whose failure would go unreported.
    variables = {"SDKGEN_FAULT": fault, "SDKGEN_FAULT_AT": str(at), "SDKGEN_NO_CACHE": "1",
                 "HOME": "", "XDG_CONFIG_HOME": "",
                 "ASAN_OPTIONS": "detect_leaks=0:exitcode=99"}
    return subprocess.Popen([PROGRAM, *command.split()], env={**os.environ, **variables}, text=True,
                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)


def finish(process: "subprocess.Popen[str]") -> Result:
    stderr = process.communicate()[1]
    assert process.returncode in (0, 1, -signal.SIGKILL) and "runtime error" not in stderr, stderr
    return Result(process.returncode, stderr)


def succeed(command: str) -> Result:
    result = finish(start(command))
    assert result.status == 0, f"'{command}' failed:\n{result.stderr}"
    return result


def snapshot() -> Tree:
    paths = [path for top in (Path("app"), Path("out")) if top.exists() for path in [top, *top.rglob("*")]]
    return {str(path): None if path.is_dir() else path.read_bytes() for path in sorted(paths)}


def restore(tree: Tree) -> None:
    for top in ("app", "out"):
        shutil.rmtree(top, ignore_errors=True)
    for path, content in tree.items():
        if content is None:
            Path(path).mkdir()
        else:
            Path(path).write_bytes(content)


def files_of(tree: Tree) -> Tree:
    return {path: content for path, content in tree.items() if content is not None}


def without_saved(tree: Tree) -> Tree:
    return {path: content for path, content in tree.items() if not path.startswith("out/.sdkgen/saved")}


def differences(actual: Tree, expected: Tree) -> List[str]:
    return [f"{path}: {actual.get(path, 'absent')!r}, not {expected.get(path, 'absent')!r}"
            for path in sorted({*actual, *expected}) if actual.get(path, 0) != expected.get(path, 0)]


def expect(actual: Tree, *allowed: Tree) -> None:
    assert actual in allowed, "\n".join(min((differences(actual, tree) for tree in allowed), key=len))


def prepare(name: str) -> Scenario:
    if name == "first":
        return Scenario(FIRST, HEADER, next_run=FIRST)
    succeed(FIRST + (" -cpsdk" if name == "merge" else ""))
    replace(HEADER, "SPEED 1", "SPEED 5 // mine")
    if name == "merge":
        write_sdk("sdk1", "1.0.0", speed=2)
        write("out/autogen/fan.h", "// mine too\n")
        return Scenario(AGAIN, COPY)
    if name == "add":
        succeed("remove fan -d out")
        return Scenario("add fan -d out", "out/.sdkgen/kept/config/fan_config.h")
    if name == "settle":
        succeed("upgrade --sdk sdk2 -d out")
        return Scenario("settle --new -d out", HEADER, may_lapse=True)
    return Scenario({"remove": "remove fan -d out", "upgrade": "upgrade --sdk sdk2 -d out"}[name], HEADER)


class Trial:
    """One scenario, with the trees that undisturbed runs give."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.before = snapshot()
        self.calls = succeed(scenario.command).calls()
        self.after = snapshot()
        self.commit_point = 1 + next(i for i, call in enumerate(self.calls) if call.endswith("/journal"))
        self.not_begun = self.outcome(self.before, scenario.next_run)
        # A late edit counts as made either before the command or after it.
        orders = [(self.before, scenario.command), (self.after, scenario.next_run)]
        orders += [(self.before, scenario.next_run)] if scenario.may_lapse else []
        self.edited_outcomes = [without_saved(self.outcome(tree, command, edits=True)) for tree, command in orders]
        self.count = 0

    def edit_late(self) -> bool:
        path = Path(self.scenario.edited_late)
        if path.exists():
            path.write_text("// late\n" + path.read_text())
        return path.exists()

    def outcome(self, tree: Tree, command: str, edits: bool = False) -> Tree:
        restore(tree)
        if edits:
            self.edit_late()
        succeed(command)
        return snapshot()

    def disturb(self, tree: Tree, command: str, fault: str, at: int) -> Result:
        print(f"{fault} '{command}' at call {at}")
        self.count += 1
        restore(tree)
        result = finish(start(command, fault, at))
        assert (result.status == -signal.SIGKILL) == fault.startswith("kill"), result.stderr
        assert result.status != 1 or "No space left on device" in result.stderr, result.stderr
        return result

    def expect_whole_files(self, tree: Tree) -> None:
        for path, content in files_of(tree).items():
            if not path.endswith((".sdkgen-new", "/journal", "/journal.new")):
                assert content in (self.before.get(path), self.after.get(path)), f"{path} is half written"
        assert all(path in tree for path in self.before if path in self.after), "a file is missing"

    def check_fault(self, fault: str, at: int) -> Tree:
        result = self.disturb(self.before, self.scenario.command, fault, at)
        left = snapshot()
        self.expect_whole_files(left)
        if result.status == 0:
            assert self.calls[at - 1].startswith("rmdir"), "the failure went unreported"
            expect(files_of(left), files_of(self.after))
        elif result.status == 1 and at <= self.commit_point:
            expect(left, self.before)
        else:
            succeed(self.scenario.next_run)
            expect(snapshot(), self.after if at > self.commit_point else self.not_begun)
        return left

    def check_late_edit(self, left: Tree) -> None:
        restore(left)
        if self.edit_late():
            print("  with a late edit")
            self.count += 1
            succeed(self.scenario.next_run)
            expect(without_saved(snapshot()), *self.edited_outcomes)
            assert any(b"// late" in content for content in snapshot().values() if content), "the edit is lost"

    def check_recovery(self, left: Tree, edits: bool) -> None:
        restore(left)
        if edits and not self.edit_late():
            return
        left = snapshot()
        calls = succeed(self.scenario.next_run).calls()
        recovered = snapshot()
        end = 1 + next(i for i, call in enumerate(calls) if call.startswith("remove") and "/journal.new" in call)
        for at in range(1, end + 1):
            # Only the removal of a staged text can fail in a way that a first run's calls cannot.
            for fault in ("kill", "fail") if calls[at - 1].endswith(".sdkgen-new") else ("kill",):
                self.disturb(left, self.scenario.next_run, fault, at)
                succeed(self.scenario.next_run)
                expect(snapshot(), recovered)

    def check_all(self) -> None:
        for at, call in enumerate(self.calls, 1):
            left = self.check_fault("kill", at)
            for fault in ("fail", "fail-midway", "kill-midway") if call.startswith("write") else ("fail",):
                self.check_fault(fault, at)
            if at > self.commit_point:
                self.check_late_edit(left)
            if at in (self.commit_point, self.commit_point + 1):
                self.check_recovery(left, edits=at > self.commit_point and self.scenario.edited_late in left)


def run_at_once(commands: List[str]) -> None:
    print(f"at once: {commands}")
    for result in [finish(process) for process in [start(command) for command in commands]]:
        assert result.status == 0 and "warning" not in result.stderr, result.stderr


def expect_all_parts(folder: str) -> None:
    for part in PARTS:
        assert f"- id: {part}\n" in Path("app/app.slcp").read_text(), f"{part} is not listed"
        assert Path(f"{folder}/config/{part}.h").exists(), f"{part} has no header"
    assert not succeed(f"generate {folder}").calls(), "the folder was out of date"
    assert not [path for path in snapshot() if "sdkgen-new" in path or "journal" in path]


def check_parallel_runs() -> None:
    for part in PARTS:
        write(f"sdk1/parts/{part}.slcc", f"{{id: {part}, config_file: [{{path: {part}.h}}]}}")
        write(f"sdk1/{part}.h", f"#define {part.upper()} 1\n")
    fresh = snapshot()
    succeed(FIRST)
    generated = snapshot()
    for _ in range(5):
        restore(fresh)
        run_at_once([FIRST] * 8)
        expect(snapshot(), generated)

        replace(HEADER, "SPEED 1", "SPEED 5")
        run_at_once([f"add {part} -d out" for part in PARTS] + ["config set FAN_PIN=7 -d out"])
        expect_all_parts("out")
        assert "SPEED 5\n#define FAN_PIN 7" in Path(HEADER).read_text()

        for folder, option in (("out", "-d out"), ("app", "")):
            restore(fresh)
            run_at_once([f"add {part} -p app -s sdk1 -o json {option}" for part in PARTS])
            expect_all_parts(folder)


def check_durability() -> None:
    """What a power cut could lose is on the disk before a header is replaced, and the new names after it."""
    assert not [call for call in succeed(FIRST).calls() if call.startswith("fsync")]
    replace(HEADER, "SPEED 1", "SPEED 5")
    replace("sdk1/fan_config.h", "MODE 3", "MODE 4")
    calls = [call.replace(f"{os.getcwd()}/out/", "") for call in succeed(AGAIN).calls()]
    decided = calls.index("rename .sdkgen/journal")
    replaced = calls.index("rename config/fan_config.h")
    for name in (".sdkgen/journal.new", "config/.fan_config.h.sdkgen-new", "config", ".sdkgen/base/config",
                 ".sdkgen/base/config/.fan_config.h.base.sdkgen-new"):
        assert f"fsync {name}" in calls[:decided], name
    assert "fsync .sdkgen" in calls[decided:replaced]
    assert "fsync config" in calls[replaced:calls.index("rename .sdkgen/journal.new")]


def check(name: str) -> None:
    write_sdk("sdk1", "1.0.0", speed=1)
    write_sdk("sdk2", "2.0.0", speed=2)
    write_project()
    if name == "parallel":
        check_parallel_runs()
        return
    if name == "durable":
        check_durability()
        return
    trial = Trial(prepare(name))
    trial.check_all()
    print(f"{name}: {len(trial.calls)} fault points, {trial.count} trials")


if __name__ == "__main__":
    PROGRAM = os.path.abspath(sys.argv[1])
    with tempfile.TemporaryDirectory(prefix="sdkgen-faults-") as sandbox:
        os.chdir(sandbox)
        check(sys.argv[2])
