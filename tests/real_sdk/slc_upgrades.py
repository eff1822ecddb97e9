#!/usr/bin/python3
"""Create examples on one real SLC SDK, and upgrade them to another."""
import argparse
import collections
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from slc_examples import examples


def run(*arguments):
    return subprocess.run(arguments, capture_output=True, text=True, check=False)


def upgrade(options, project, board, work):
    out = work / "out"
    old = work / "old"
    old.mkdir()
    for entry in options.old.iterdir():
        (old / entry.name).symlink_to(entry)
    if run(options.sdkgen, "generate", project, "-s", old, "-np", "-cpproj", "-d", out, "--with", board).returncode:
        return "NOT CREATED", []
    if options.old_is_gone:
        old.rename(work / "gone")
    upgraded = run(options.sdkgen, "upgrade", "-d", out, "--sdk", options.new)
    if upgraded.returncode:
        return "REFUSED", re.findall(r"error: .*", upgraded.stderr)[:3]
    return "resolves", []


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen")
    parser.add_argument("old", type=lambda text: Path(text).resolve())
    parser.add_argument("new", type=lambda text: Path(text).resolve())
    parser.add_argument("names", nargs="*", metavar="EXAMPLE[:BOARD]", help="default: all")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth example")
    parser.add_argument("--old-is-gone", action="store_true")
    options = parser.parse_args()
    boards = dict(name.partition(":")[::2] for name in options.names)
    chosen = [(project, boards.get(project.stem) or board)
              for project, board, toolchain in examples(options.old, None)
              if toolchain == "gcc" and (not boards or project.stem in boards)]
    outcomes = collections.Counter()
    for project, board in chosen[::options.every]:
        with tempfile.TemporaryDirectory() as work:
            outcome, reasons = upgrade(options, project, board, Path(work))
        outcomes[outcome] += 1
        print(f"{outcome} {project.stem} on {board}", *reasons, sep="\n  ", flush=True)
    print(dict(outcomes))
    return 0 if outcomes and all(outcome.islower() for outcome in outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
