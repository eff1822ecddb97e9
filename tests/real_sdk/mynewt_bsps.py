#!/usr/bin/python3
"""Generate a small application for every BSP of a real Mynewt tree.

REPOS is a project's `repos` folder. Prints how many generate, and each kind of error and warning
with the BSPs that give it. `./dev test` does not run it.
"""
import argparse
import collections
import concurrent.futures
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

CORE = "apache-mynewt-core"
MANIFEST = f"""\
pkg.name: apps/small
pkg.type: app
pkg.deps:
  - "@{CORE}/kernel/os"
  - "@{CORE}/sys/console/stub"
  - "@{CORE}/sys/log/stub"
  - "@{CORE}/sys/stats/stub"
"""
PROGRAM = """\
#include "os/mynewt.h"

int mynewt_main(int argc, char **argv)
{
    sysinit();
    for (;;)
        os_eventq_run(os_eventq_dflt_get());
}
"""


class Outcome(NamedTuple):
    bsp: str
    status: int
    messages: set[str]


def all_bsps(repos: Path) -> list[str]:
    folder = repos / CORE / "hw/bsp"
    return sorted(str(path.parent.relative_to(folder)) for path in folder.rglob("bsp.yml"))


def write_project(root: Path, repos: Path, bsp: str) -> None:
    declared = [repo.name for repo in sorted(repos.iterdir()) if (repo / "repository.yml").exists()]
    files = {
        "project.yml": "project.name: survey\n" + "".join(f"repository.{name}: {{type: github}}\n" for name in declared),
        "apps/small/pkg.yml": MANIFEST,
        "apps/small/src/main.c": PROGRAM,
        "targets/small/pkg.yml": "pkg.name: targets/small\npkg.type: target\n",
        "targets/small/target.yml": f'target.app: apps/small\ntarget.bsp: "@{CORE}/hw/bsp/{bsp}"\n',
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    (root / "repos").symlink_to(repos)


def try_bsp(options: argparse.Namespace, bsp: str) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        write_project(root, options.repos.resolve(), bsp)
        command = [options.sdkgen.resolve(), "generate", "-d", "out"]
        result = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    return Outcome(bsp, result.returncode, set(re.findall(r"\b(?:error|warning): .*", result.stderr)))


def report(outcomes: list[Outcome]) -> None:
    print(f"{sum(outcome.status == 0 for outcome in outcomes)} of {len(outcomes)} generate")
    bsps_by_message = collections.defaultdict(list)
    for outcome in outcomes:
        for message in outcome.messages:
            bsps_by_message[message].append(outcome.bsp)
    for message, bsps in sorted(bsps_by_message.items()):
        print(f"{len(bsps):5} {message}\n        {' '.join(bsps)}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen", type=Path)
    parser.add_argument("repos", type=Path)
    parser.add_argument("bsps", nargs="*", help="the default is all")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_intermixed_args()
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(lambda bsp: try_bsp(options, bsp), options.bsps or all_bsps(options.repos)))
    report(outcomes)
    crashed = [outcome.bsp for outcome in outcomes if outcome.status not in (0, 1)]
    if crashed:
        print("Crashed:", *crashed)
    return 1 if crashed else 0


if __name__ == "__main__":
    sys.exit(main())
