"""Colour, progress and completion, as they appear on a terminal. Usage: terminal_test.py SDKGEN"""
import fcntl
import os
import pty
import select
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SDKGEN = Path(sys.argv.pop(1)).resolve()
SAMPLE = Path(__file__).resolve().parents[2] / "sample-sdk" / "slc"
PATIENCE = 60


class Terminal:
    def __init__(self, command, folder, **variables):
        environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        environment.update(TERM="xterm", HOME=str(folder), PATH=f"{SDKGEN.parent}:{os.environ['PATH']}")
        self.pid, self.device = pty.fork()
        if self.pid == 0:
            os.chdir(folder)
            os.execvpe(command[0], command, {**environment, **variables})

    def read(self, until=None):
        """All output up to the text, or to the program's end."""
        seen = b""
        deadline = time.monotonic() + PATIENCE
        while until is None or until.encode() not in seen:
            if not select.select([self.device], [], [], max(0, deadline - time.monotonic()))[0]:
                raise TimeoutError(f"waited for {until!r}, and saw {seen!r}")
            try:
                seen += os.read(self.device, 4096)
            except OSError:
                break
        return seen.decode()

    def type(self, keys):
        os.write(self.device, keys.encode())

    def close(self):
        os.close(self.device)
        os.waitpid(self.pid, 0)


class TerminalCase(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(SAMPLE, self.folder / "sdk")

    def start(self, *command, **variables):
        terminal = Terminal(command, self.folder, **variables)
        self.addCleanup(terminal.close)
        return terminal


class Colour(TerminalCase):
    FAULT = ("sdkgen", "list", "things")

    def test_errors_warnings_and_notes_have_colours(self):
        self.assertRegex(self.start(*self.FAULT).read(), r"(?s)\033\[31m error:.*\033\[36mnote:")
        self.assertIn("\033[35m warning:", self.start("sdkgen", "list", "boards", "zzz", "-s", "sdk").read())

    def test_no_color_counts_unless_it_is_empty(self):
        self.assertNotIn("\033", self.start(*self.FAULT, NO_COLOR="1").read())
        self.assertIn("\033", self.start(*self.FAULT, NO_COLOR="").read())

    def test_dumb_terminals_json_and_pipes_get_none(self):
        self.assertNotIn("\033", self.start(*self.FAULT, TERM="dumb").read())
        self.assertNotIn("\033", self.start(*self.FAULT, "--json").read())
        self.assertNotIn("\033", self.start("sh", "-c", "sdkgen list things 2>&1 | cat").read())

    def test_an_sdk_cannot_drive_the_terminal(self):
        (self.folder / "sdk/components/a.slcc").write_text('{id: odd, label: "a\\e[2Jb"}')
        self.assertIn("a?[2Jb", self.start("sdkgen", "list", "components", "odd", "-s", "sdk").read())


class Progress(TerminalCase):
    def test_a_slow_step_is_named_and_then_wiped(self):
        """The run is slow because another holds the lock of its folder."""
        subprocess.run([SDKGEN, "new", "app", "-s", "sdk", "--from", "hello"], cwd=self.folder,
                       check=True, capture_output=True)
        lock = os.open(self.folder / "app", os.O_RDONLY)
        fcntl.flock(lock, fcntl.LOCK_EX)
        try:
            terminal = self.start("sdkgen", "list", "boards", "-d", "app")
            self.assertEqual(terminal.read(until="..."), "Reading the SDK...")
        finally:
            fcntl.flock(lock, fcntl.LOCK_UN)
            os.close(lock)
        self.assertRegex(terminal.read(), r"^\r\033\[K.*board_mps2")

    def test_a_quick_step_is_not(self):
        started = time.monotonic()
        output = self.start("sdkgen", "check", "sdk").read()
        if time.monotonic() - started < 1:
            self.assertEqual(output, "")


class Completion(TerminalCase):
    LINES = {
        "gra\t": "graph",
        "list exa\t": "list examples",
        "completion z\t": "completion zsh",
        "new app --fr\t": "new app --from",
        "generate -cps\t": "generate -cpsdk",
        "list boards -s sdk/sample_\t": "list boards -s sdk/sample_sdk.slcs",
        "why x --fr\t": "why x --fr",
    }

    def check_shell(self, shell, setup):
        """A function stands in for sdkgen, and prints the line as the shell completed it."""
        terminal = self.start(*shell)
        terminal.type(setup + '; sdkgen() { echo "<$*>" "done"; }; sdkgen\n')
        terminal.read(until="<> done")
        for typed, completed in self.LINES.items():
            terminal.type(f"sdkgen {typed}\n")
            self.assertIn(f"<{completed}> done", terminal.read(until="> done"))

    def test_bash(self):
        self.check_shell(["bash", "--norc"], "source <(sdkgen completion bash)")

    def test_zsh(self):
        self.check_shell(["zsh", "-f"], "sdkgen completion zsh > _sdkgen; fpath=($PWD $fpath); "
                                        "autoload compinit; compinit -u -D")


unittest.main()
