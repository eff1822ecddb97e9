"""Times sdkgen beside its baselines, interleaved, and prints medians, spread and ratios."""

import argparse
import itertools
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Optional

import synthetic

USUAL_COMPONENTS = 3700
USUAL_DEPTH = 28
WARM_UP_ROUNDS = 2
USUAL_DEFINES = 900
IDE_SOURCES = 10000


@dataclass
class Case:
    name: str
    commands: list
    before: Callable[[], None] = lambda: None
    baseline: Optional["Case"] = None
    goal: Optional[float] = None
    most_megabytes: Optional[int] = None
    most_rounds: int = sys.maxsize
    seconds: list = field(default_factory=list)
    processor_seconds: list = field(default_factory=list)
    megabytes: float = 0


def run(command: list) -> float:
    """Returns the seconds that it took."""
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return time.perf_counter() - start


def processor_seconds_so_far() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def peak_megabytes(command: list) -> float:
    """Through GNU time, as a child of Python would start with Python's own peak."""
    done = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return int(done.stderr.split()[-1]) / 1024


class Bench:
    def __init__(self, build: Path, work: Path):
        self.sdkgen = build / "sdkgen"
        self.baseline = build / "tests/bench/baseline"
        self.work = work
        self.lists = 0

    def fresh(self, *names: str) -> Callable[[], None]:
        return lambda: [shutil.rmtree(self.work / name, ignore_errors=True) for name in names]

    def reading(self, mode: str, tree: Path, *patterns: str) -> list:
        self.lists += 1
        listing = self.work / f"list{self.lists}"
        found = [path for pattern in patterns for path in sorted(tree.rglob(pattern))]
        listing.write_text("".join(f"{path}\n" for path in found))
        return [self.baseline, mode, listing]

    def first(self, name: str, arguments: list, **rest) -> Case:
        command = ["env", f"XDG_CACHE_HOME={self.work / 'cold'}", self.sdkgen, "generate", *arguments, "-d", self.work / "first"]
        return Case(name, [command], self.fresh("cold", "first"), **rest)

    def slc(self, sdk: Path, project: Path, board: list, spare: str, setting: str, subject: str) -> list:
        start = [project, "-s", sdk, "-np", *board]
        here = ["-d", self.work / "kept"]
        run([self.sdkgen, "generate", *start, *here])
        parsing = Case("Baseline: parse every .slcc", [self.reading("parse", sdk, "*.slcc")])
        stating = Case("Baseline: stat every .slcc", [self.reading("stat", sdk, "*.slcc")])
        repeat = [self.sdkgen, "generate", *here]

        def undo(*command: str) -> Callable[[], None]:
            return lambda: subprocess.run([self.sdkgen, *command, *here], capture_output=True)

        known = {"baseline": stating, "goal": 3}
        cases = [
            parsing,
            self.first("First generation, no cache", start, baseline=parsing, goal=0.5),
            stating,
            Case("Repeat, nothing changed", [repeat], **known),
            Case("add", [[self.sdkgen, "add", spare, *here]], undo("remove", spare), **known),
            Case("config set", [[self.sdkgen, "config", "set", f"{setting}=4096", *here]], undo("config", "reset", setting), **known),
            Case("why", [[self.sdkgen, "why", subject, *here]], **known),
            Case("Another project", [[self.sdkgen, "generate", *start, "-d", self.work / "other"]], self.fresh("other"), stating),
        ]
        peer = shutil.which("slc")
        if peer and not os.path.samefile(peer, self.sdkgen):
            cases.append(Case("slc", [[peer, "generate", *start, "-d", self.work / "peer"]], self.fresh("peer"), parsing))
        return cases

    def family(self, name: str, tree: Path, patterns: list, arguments: list) -> list:
        baseline = Case(f"Baseline: find and parse, {name}", [["find", f"{tree}/"], self.reading("parse", tree, *patterns)])
        return [baseline, self.first(name, arguments, baseline=baseline, goal=1.5)]

    def mbed(self, tree: Path) -> list:
        (self.work / "mbed").mkdir()
        (self.work / "mbed/mbed_app.json").write_text("{}\n")
        return self.family("Mbed, K64F", tree, ["targets.json", "mbed_lib.json"], [self.work / "mbed", "-s", tree, "-t", "K64F"])

    def mynewt(self, tree: Path) -> list:
        run([self.sdkgen, "new", self.work / "mynewt", "-s", tree, "--from", "blehci", "--with", "nordic_pca10056"])
        return self.family("Mynewt, blehci", tree, ["pkg.yml", "syscfg.yml"], [self.work / "mynewt", "-s", tree, "-t", "nordic_pca10056"])

    def yotta(self, tree: Path) -> list:
        return self.family("yotta, micro:bit", tree, ["module.json", "target.json"], [tree])

    def scale(self, usual_project: Path) -> list:
        large_project = synthetic.write(self.work / "large", USUAL_COMPONENTS * 10, USUAL_DEPTH * 10)
        usual = self.first("Synthetic SDK", [usual_project])
        return [usual, self.first("Synthetic SDK, ten times as large", [large_project], baseline=usual, goal=12, most_rounds=3)]

    def header(self, defines: int) -> list:
        folder = self.work / f"header{defines}"
        project = synthetic.write_single(folder, "config_file:\n  - path: sizes.h\n")
        here = ["-d", folder / "out"]
        generate = [self.sdkgen, "generate", project, *here]

        def start_anew() -> None:
            shutil.rmtree(folder / "out", ignore_errors=True)
            (folder / "sizes.h").write_text(synthetic.header(defines))

        def edit_both_sides() -> None:
            (folder / "out/config/sizes.h").write_text(synthetic.header(defines, changed=1, value=16))
            (folder / "sizes.h").write_text(synthetic.header(defines, changed=2, value=32))

        # Each case starts from what the one before it left.
        return [
            Case(f"{defines} defines: generate", [generate], start_anew),
            Case(f"{defines} defines: repeat", [generate]),
            Case(f"{defines} defines: merge", [generate], edit_both_sides),
            Case(f"{defines} defines: config set", [[self.sdkgen, "config", "set", "SIZE3=64", *here]]),
        ]

    def headers(self) -> list:
        usual, large = self.header(USUAL_DEFINES), self.header(USUAL_DEFINES * 10)
        for baseline, case in zip(usual, large):
            case.baseline, case.goal = baseline, 12
        return usual + large

    def ide_update(self, project: Path, export: str, toolchain: str) -> Case:
        """Each run adds or removes a define, so that the project file changes."""
        own = project.with_name(f"{export}.slcp")
        texts = itertools.cycle([project.read_text() + "define:\n  - name: EXTRA\n", project.read_text()])
        shutil.copy(project, own)
        command = [self.sdkgen, "generate", own, "-d", self.work / export, "-o", export, "--toolchain", toolchain]
        run(command)
        return Case(f"Update of {IDE_SOURCES} sources, {export}", [command], lambda: own.write_text(next(texts)), most_megabytes=150, most_rounds=3)

    def ide_updates(self) -> list:
        project = synthetic.write_sources(self.work / "sources", IDE_SOURCES)
        return [self.ide_update(project, "iar", "iar"), self.ide_update(project, "uvision", "armclang")]


def measure(case: Case, counts: bool) -> None:
    case.before()
    start = processor_seconds_so_far()
    seconds = sum(map(run, case.commands))
    if counts:
        case.seconds.append(seconds)
        case.processor_seconds.append(processor_seconds_so_far() - start)


def ratio_text(seconds: list, baseline: list) -> str:
    return f"{statistics.median(seconds) / statistics.median(baseline):.2f}"


def print_table(cases: list) -> None:
    print("| Case | Median | Quartiles | CPU time | Peak memory | Ratio | CPU ratio | Goal |\n|---|---|---|---|---|---|---|---|")
    for case in cases:
        low, median, high = (seconds * 1000 for seconds in statistics.quantiles(case.seconds, n=4))
        cells = [
            case.name,
            f"{median:.1f} ms",
            f"{low:.1f} to {high:.1f}",
            f"{statistics.median(case.processor_seconds) * 1000:.1f} ms",
            f"{case.megabytes:.0f} MB",
            ratio_text(case.seconds, case.baseline.seconds) if case.baseline else "",
            ratio_text(case.processor_seconds, case.baseline.processor_seconds) if case.baseline else "",
            f"{case.most_megabytes} MB" if case.most_megabytes else str(case.goal or ""),
        ]
        print(f"| {' | '.join(cells)} |")


def choose_cases(bench: Bench, options: argparse.Namespace) -> list:
    project = synthetic.write(bench.work / "usual", USUAL_COMPONENTS, USUAL_DEPTH)
    if options.gecko:
        example = options.gecko / "app/bluetooth/example/bt_soc_empty/bt_soc_empty.slcp"
        cases = bench.slc(options.gecko, example, ["--with", "brd4187c"], "emlib_letimer", "SL_STACK_SIZE", "emlib_gpio")
    else:
        cases = bench.slc(project.parent, project, [], "spare", "LINK0_SIZE0", "link9")
    for tree, family in [(options.mbed, bench.mbed), (options.mynewt, bench.mynewt), (options.yotta, bench.yotta)]:
        cases += family(tree) if tree else []
    return cases + ([] if options.no_scale else bench.headers() + bench.ide_updates() + bench.scale(project))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    for name, what in [("gecko", "Gecko SDK 4.4 (default: a generated SDK)"), ("mbed", "Mbed OS"), ("mynewt", "Mynewt's repositories"), ("yotta", "the micro:bit sample")]:
        parser.add_argument(f"--{name}", type=lambda text: Path(text).resolve(), metavar="DIR", help=what)
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--no-scale", action="store_true", help="leave out the large header, IDE projects and SDK")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        os.environ.update(XDG_CACHE_HOME=str(work / "cache"), XDG_CONFIG_HOME=str(work / "settings"))
        cases = choose_cases(Bench(options.build.resolve(), work), options)
        for round_number in range(-WARM_UP_ROUNDS, options.rounds):
            for case in cases:
                if round_number < case.most_rounds:
                    measure(case, counts=round_number >= 0)
        for case in cases:
            case.before()
            case.megabytes = peak_megabytes(case.commands[-1])
        print_table(cases)


if __name__ == "__main__":
    main()
