"""Drives `sdkgen config --menu` in a pseudo-terminal, on the sample SDKs.

usage: menu.py SDKGEN [UNITTEST_ARGUMENT...]
"""
import fcntl
import os
import re
import select
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SDKGEN = os.path.abspath(sys.argv.pop(1))
SAMPLES = Path(__file__).resolve().parents[2] / "sample-sdk"
ARGUMENTS = {
    "slc": ["slc/examples/hello/hello.slcp", "-s", "slc"],
    "mbed": ["mbed", "--target", "AN385"],
    "mynewt": ["mynewt", "--target", "an385"],
    "yotta": ["yotta"],
}
PATIENCE_SECONDS = 30

ENTER, ESCAPE, BACKSPACE, CLEAR, INTERRUPT, REDRAW = "\r", "\x1b", "\x7f", "\x15", "\x03", "\x0c"
UP, DOWN, LEFT = "\x1bOA", "\x1bOB", "\x1bOD"
CONTROL_SEQUENCE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|\x1b[()].|\x1b.|[\x00-\x1f]")


class Menu:
    """A running menu. It is asked to redraw after each step, so its output holds whole lines."""

    def __init__(self, folder, arguments, term="screen"):
        self.terminal, far_end = os.openpty()
        self.output = b""
        self.set_size(24, 80)
        environment = {**os.environ, "TERM": term, "LC_ALL": "C.UTF-8"}
        for name in ("LINES", "COLUMNS", "ESCDELAY"):
            environment.pop(name, None)
        self.process = subprocess.Popen(
            [SDKGEN, "config", "--menu", "-d", "out", *arguments], cwd=folder, env=environment,
            stdin=far_end, stdout=far_end, stderr=far_end, start_new_session=True)
        os.close(far_end)

    def set_size(self, rows, columns):
        fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def text(self):
        return " ".join(CONTROL_SEQUENCE.sub(" ", self.output.decode(errors="replace")).split())

    def read_more(self):
        """Returns False once the program has ended."""
        if not select.select([self.terminal], [], [], PATIENCE_SECONDS)[0]:
            raise AssertionError(f"the menu stays at: {self.text()}")
        try:
            more = os.read(self.terminal, 65536)
        except OSError:
            more = b""
        self.output += more
        return bool(more)

    def expect(self, text):
        while text not in self.text():
            assert self.read_more(), f"the menu ended without '{text}': {self.text()}"

    def press(self, keys, expected):
        self.output = b""
        os.write(self.terminal, (keys + REDRAW).encode())
        self.expect(expected)

    def find(self, name):
        self.press(f"/{name}{ENTER}", f"search: {name}")

    def type_value(self, value, expected):
        self.press(f"e{CLEAR}{value}{ENTER}", expected)

    def resize(self, rows, columns, expected):
        self.set_size(rows, columns)
        self.process.send_signal(signal.SIGWINCH)
        time.sleep(0.1)
        self.press("", expected)

    def finish(self, keys, status=0):
        os.write(self.terminal, keys.encode())
        while self.read_more():
            pass
        assert self.process.wait(PATIENCE_SECONDS) == status, self.text()

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.terminal)


class MenuTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="sdkgen-menu-"))
        self.addCleanup(shutil.rmtree, self.folder)

    def sdkgen(self, *arguments):
        return subprocess.run([SDKGEN, *arguments, "-d", "out"], cwd=self.folder, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)

    def generate(self, sample):
        shutil.copytree(SAMPLES / sample, self.folder / sample)
        self.assertEqual(self.sdkgen("generate", *ARGUMENTS[sample]).returncode, 0)

    def open(self, *arguments):
        menu = Menu(self.folder, arguments)
        self.addCleanup(menu.close)
        menu.expect("q quit")
        return menu

    def tree(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def replace(self, path, old, new):
        text = (self.folder / path).read_text()
        self.assertIn(old, text)
        (self.folder / path).write_text(text.replace(old, new))

    def assert_file(self, path, pattern):
        self.assertRegex((self.folder / path).read_text(encoding="utf-8"), pattern)

    def test_browse_toggle_and_save(self):
        self.generate("slc")
        before = self.tree()
        menu = self.open()
        menu.press(ENTER, "hello > logger")
        menu.press(DOWN, "takes 0 or 1")
        menu.expect("default 0 at slc/")
        menu.press(ENTER, "LOGGER_CRLF = 1 (was 0)")
        menu.press("s", "+#define LOGGER_CRLF 1")
        self.assertEqual(self.tree(), before)
        menu.finish("y")
        menu.expect("updated: config/logger_config.h")
        self.assert_file("out/config/logger_config.h", r"LOGGER_CRLF +1\n")

    def test_a_refused_value_can_be_corrected(self):
        self.generate("slc")
        menu = self.open("BAUD")
        menu.type_value("96", "it takes 300 to 921600")
        menu.press("00" + ENTER, "1 unsaved change")
        menu.finish("sy")
        self.assert_file("out/config/uart_console_config.h", r"BAUD_RATE +9600\n")

    def test_an_unset_pin_can_be_filled_in(self):
        self.generate("slc")
        with (self.folder / "out/config/uart_console_config.h").open("a") as header:
            header.write("// <<< sl:start pin_tool >>>\n// <gpio> WAKE\n// #define WAKE_PIN 1\n")
        menu = self.open("WAKE_PIN")
        menu.expect("WAKE_PIN = (unset)")
        menu.type_value("7", "WAKE_PIN = 7 (was (unset))")
        menu.finish("sy")
        self.assert_file("out/config/uart_console_config.h", r"\n#define WAKE_PIN 7\n")

    def test_typing_replaces_the_value(self):
        self.generate("slc")
        menu = self.open("BAUD")
        menu.press(f"e9600{ENTER}", "= 9600 (was")
        menu.finish("sy")
        self.assert_file("out/config/uart_console_config.h", r"BAUD_RATE +9600\n")

    def test_editing_goes_by_characters(self):
        self.generate("slc")
        menu = self.open("PRODUCT_NAME")
        menu.press(f"{ENTER}{LEFT}é灯ß{BACKSPACE}{LEFT}x{ENTER}", '= "helloéx灯"')
        menu.finish("sy")
        self.assert_file("out/config/export/product_config.h", '"helloéx灯"')

    def test_quitting_asks_first(self):
        self.generate("slc")
        before = self.tree()
        menu = self.open("CRLF")
        menu.press(" q", "Save before quitting?")
        menu.press(ESCAPE, "1 unsaved change")
        menu.press(INTERRUPT, "Save before quitting?")
        menu.finish("n")
        self.assertEqual(self.tree(), before)

    def test_taking_a_change_back_leaves_nothing_to_save(self):
        self.generate("slc")
        menu = self.open("CRLF")
        for keys in ("  ", " u", " r"):
            menu.press(keys + "s", "no changes to save")
            menu.press("r", "nothing to reset")
        menu.finish("q")

    def test_dry_run_writes_nothing(self):
        self.generate("slc")
        before = self.tree()
        menu = self.open("CRLF", "--dry-run")
        menu.finish(" sy")
        self.assertEqual(self.tree(), before)

    def test_a_failed_save_keeps_the_changes(self):
        self.generate("slc")
        menu = self.open("CRLF")
        menu.press(" s", "Save these changes?")
        (self.folder / "slc").rename(self.folder / "away")
        menu.press("y", "error:")
        (self.folder / "away").rename(self.folder / "slc")
        menu.finish(ESCAPE + "qy")
        self.assert_file("out/config/logger_config.h", r"LOGGER_CRLF +1\n")

    def check_same_as_config_set(self, sample, name, value):
        self.generate(sample)
        before = self.tree()
        menu = self.open()
        menu.find(name)
        menu.type_value(value, "1 unsaved change")
        menu.finish("qy")
        saved = self.tree()
        self.assertNotEqual(saved, before)
        for path, content in before.items():
            path.write_bytes(content)
        self.assertEqual(self.sdkgen("config", "set", f"{name}={value}").returncode, 0)
        self.assertEqual(self.tree(), saved)

    def test_slc_saves_as_config_set_does(self):
        self.check_same_as_config_set("slc", "PRODUCT_VERSION", "7")

    def test_mbed_saves_as_config_set_does(self):
        self.check_same_as_config_set("mbed", "app.greeting", '"good night"')

    def test_mynewt_saves_as_config_set_does(self):
        self.check_same_as_config_set("mynewt", "REPORT_RADIX", "16")

    def test_yotta_saves_as_config_set_does(self):
        self.check_same_as_config_set("yotta", "hello.greeting", '"good night"')

    def test_choice_and_reset(self):
        self.generate("mbed")
        menu = self.open("console-baud")
        menu.press(ENTER, "(*) 115200")
        menu.press(UP + ENTER, "= 57600 (was 115200)")
        menu.find("report.prefix")
        menu.press("r", "2 unsaved changes")
        menu.finish("sy")
        self.assert_file("mbed/mbed_app.json", r'"target.console-baud": 57600\n')
        self.assertNotIn("report.prefix", (self.folder / "mbed/mbed_app.json").read_text())

    def test_a_setting_that_its_reset_removes_stays_listed(self):
        self.generate("yotta")
        self.sdkgen("config", "set", "extra.size=3")
        menu = self.open("extra")
        menu.press("r", "extra.size = (not defined) (was 3)")
        menu.finish("uq")

    def check_repair(self, name, path):
        menu = self.open(name)
        menu.expect("The project has faults")
        menu.press("w", "1234")
        menu.press(ESCAPE, "q quit")
        menu.type_value("9600", "= 9600 (was 1234)")
        menu.type_value("77", "error:")
        menu.finish(ESCAPE + "sy")
        self.assert_file(path, "9600")
        self.assertEqual(self.sdkgen("generate", "--check").returncode, 0)

    def test_mbed_opens_on_a_bad_value(self):
        self.generate("mbed")
        self.replace("mbed/mbed_app.json", "115200", "1234")
        self.check_repair("console-baud", "mbed/mbed_app.json")

    def test_mynewt_opens_on_a_bad_value(self):
        self.generate("mynewt")
        self.replace("mynewt/targets/an385/syscfg.yml", "115200", "1234")
        self.check_repair("CONSOLE_BAUD", "mynewt/targets/an385/syscfg.yml")

    def test_slc_opens_on_a_bad_value(self):
        self.generate("slc")
        self.replace("out/config/uart_console_config.h", "RATE 115200", "RATE 5")
        menu = self.open("BAUD")
        menu.press("r", "= 115200 (was 5)")
        menu.finish("sy")
        self.assert_file("out/config/uart_console_config.h", r"BAUD_RATE +115200\n")

    def test_any_size_works(self):
        self.generate("slc")
        menu = self.open("CRLF")
        for rows, columns, expected in ((2, 12, "Too small"), (6, 30, "LOGGER_CRLF"), (1, 1, "")):
            menu.resize(rows, columns, expected)
            menu.press(f"i{DOWN}q?qe1{ESCAPE}", expected)
        menu.resize(50, 200, "file config/logger_config.h")
        menu.finish("q")

    def test_it_refuses_without_a_terminal(self):
        self.generate("slc")
        result = self.sdkgen("config", "--menu")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("needs a terminal", result.stderr)
        self.assertEqual(self.sdkgen("config", "--menu", "set", "A=1").returncode, 2)

    def test_it_refuses_a_terminal_that_cannot_draw(self):
        self.generate("slc")
        for term in ("dumb", "no-such-terminal"):
            menu = Menu(self.folder, [], term)
            self.addCleanup(menu.close)
            menu.finish("", status=1)
            menu.expect(f"terminal of type '{term}'")

    def test_it_ends_with_its_terminal(self):
        self.generate("slc")
        menu = self.open("CRLF")
        menu.press(" e", "Value:")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), menu.terminal)
        self.assertEqual(menu.process.wait(PATIENCE_SECONDS), 1)


if __name__ == "__main__":
    unittest.main()
