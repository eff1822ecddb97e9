"""Runs the `console` blocks of a page in a copy of the samples, and compares what they print.

Usage: transcripts.py SDKGEN PAGE [GECKO_SDK]

A line `...` stands for any lines, and `...` within a line for any text. A block that names
~/gecko_sdk runs only if that SDK is given.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SAMPLES = Path(__file__).resolve().parents[2] / "sample-sdk"


def steps_of(page, has_vendor_sdk):
    for block in re.findall(r"^```console\n(.*?)^```", page, re.M | re.S):
        if has_vendor_sdk or "~/gecko_sdk" not in block:
            for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
                yield step.split("\n", 1)


def pattern_of(shown):
    return "".join(r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
                   for line in shown.splitlines())


def check(steps, home, sdkgen):
    environment = {**os.environ, "HOME": str(home), "PATH": f"{sdkgen.parent}:{os.environ['PATH']}"}
    for variable in ("MAKEFLAGS", "MAKELEVEL"):
        environment.pop(variable, None)
    for command, shown in steps:
        result = subprocess.run(["bash", "-c", command], cwd=home, env=environment, text=True,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if result.returncode or not re.fullmatch(pattern_of(shown), result.stdout):
            sys.exit(f"$ {command}\nThe page shows:\n{shown}"
                     f"It printed, with status {result.returncode}:\n{result.stdout}")


def main(sdkgen, page, vendor_sdk=None):
    steps = list(steps_of(Path(page).read_text(), vendor_sdk is not None))
    if not steps:
        sys.exit(f"{page} has no console block")
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder).resolve()
        shutil.copytree(SAMPLES, home / "sample-sdk")
        if vendor_sdk:
            (home / "gecko_sdk").symlink_to(Path(vendor_sdk).resolve())
        check(steps, home, Path(sdkgen).resolve())
    print(f"{len(steps)} commands print what {page} shows")


main(*sys.argv[1:])
