#!/usr/bin/python3
"""Edit each config header that differs between two real SLC SDKs at random, and merge it.

Needs python3-yaml, and gcc as a preprocessor. `./dev test` does not run it.
"""
import argparse
import collections
import random
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import yaml

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "merge"))
from header_edits import Editor
from merge_bench import Bench, Outcome, Versions, lost_edits, read, stale_defines, values_of
from preprocessor_judge import tested_names, wrong_macros

SETTING = re.compile(r"([ \t]*#define[ \t]+\w+[ \t]+)([^/\\\r\n]*[^/\\\s])(\s*(?://.*\s*)?)")
BATCH_SIZE = 500
FAULTS = ("wrong", "lost", "stale")


def config_headers(sdk: Path) -> Iterator[Path]:
    manifest = yaml.load(next(sdk.glob("*.slcs")).read_bytes(), yaml.CSafeLoader)
    for entry in manifest["component_path"]:
        for file in (sdk / entry["path"]).glob("*.slcc"):
            if b"config_file" not in file.read_bytes():
                continue
            component = dict(yaml.load(file.read_bytes(), yaml.CSafeLoader))
            root = component.get("root_path") or component.get("component_root_path") or ""
            for config in component.get("config_file") or []:
                if config["path"].endswith(".h"):
                    yield Path(root, config["path"])


def differing_headers(old_sdk: Path, new_sdk: Path) -> Iterator[tuple[Path, str, str]]:
    for path in sorted(set(config_headers(old_sdk))):
        if (old_sdk / path).is_file() and (new_sdk / path).is_file():
            old, new = read(old_sdk / path), read(new_sdk / path)
            if old != new:
                yield path, old, new


def edited(rng: random.Random, header: str) -> str:
    """Changes up to three values, and adds two comments: above a line, and after a value."""
    lines = header.splitlines(keepends=True)
    defined = values_of(header)
    settings = [i for i, line in enumerate(lines) if SETTING.fullmatch(line) and line.split()[1] in defined]
    for count, place in enumerate(rng.sample(settings, min(3, len(settings)))):
        head, _, tail = SETTING.fullmatch(lines[place]).groups()
        lines[place] = f"{head}{rng.randint(70000, 79999)}{'' if count else ' /* my note 1. */'}{tail}"
    places = [i for i in range(len(lines)) if not lines[i - 1].rstrip().endswith("\\")]
    lines.insert(rng.choice(places), "// my note 2." + ("\r\n" if "\r\n" in header else "\n"))
    return "".join(lines)


def restructured(rng: random.Random, old: str, new: str) -> str:
    """Makes three edits of any kind, but none to a define that a condition tests."""
    return Editor(rng, old, "MINE", frozenset(tested_names(old, new))).edited(3)


def is_true_conflict(versions: Versions, outcome: Outcome) -> bool:
    """Whether each report is of a define that both the user and the new SDK changed."""
    old, mine, new = map(values_of, (versions.old, versions.mine, versions.new))
    names = [conflict.split(" was ")[0] for conflict in outcome.conflicts]
    return all(mine.get(name) != old.get(name) != new.get(name) for name in names)


def findings(outcome: Outcome, wrong: list[str]) -> Iterator[tuple[str, list[str]]]:
    yield "conflicts" if outcome.conflicts else "merged", outcome.conflicts
    if any("cannot be merged" in conflict for conflict in outcome.conflicts):
        yield "conflicts that hold back the whole file", outcome.conflicts
    if wrong:
        yield "wrong", wrong


def findings_of_values(versions: Versions, outcome: Outcome) -> Iterator[tuple[str, list[str]]]:
    if outcome.conflicts and not is_true_conflict(versions, outcome):
        yield "conflicts about more than a define that both changed", outcome.conflicts
    if lost := lost_edits(versions, outcome):
        yield "lost", lost
    if stale := stale_defines(versions, outcome):
        yield "held back by a conflict" if outcome.conflicts else "stale", stale


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen", type=Path)
    parser.add_argument("old_sdk", type=Path)
    parser.add_argument("new_sdk", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--restructure", action="store_true",
                        help="also wrap, comment out, move and reformat defines")
    parser.add_argument("--verbose", action="store_true", help="list the conflicts too")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    headers = [(path, Versions(old, restructured(rng, old, new) if options.restructure else edited(rng, old), new))
               for path, old, new in differing_headers(options.old_sdk, options.new_sdk)]
    counts = collections.Counter(headers=len(headers), merged=0, conflicts=0, wrong=0)
    for start in range(0, len(headers), BATCH_SIZE):
        batch = {f"file{i}.h": header for i, header in enumerate(headers[start:start + BATCH_SIZE])}
        files = {name: versions for name, (_, versions) in batch.items()}
        with tempfile.TemporaryDirectory() as folder:
            outcomes = Bench(options.sdkgen, Path(folder), files).run("generate")
        wrong = wrong_macros(files, outcomes)
        for name, (path, versions) in batch.items():
            found = [*findings(outcomes[name], wrong.get(name, []))]
            found += [] if options.restructure else findings_of_values(versions, outcomes[name])
            for kind, details in found:
                counts[kind] += 1
                if details and (options.verbose or kind in FAULTS):
                    print(f"{kind}: {path}: {details}")
    for kind, count in counts.items():
        print(f"{count:6} {kind}")
    return 1 if any(counts[kind] for kind in FAULTS) else 0


if __name__ == "__main__":
    sys.exit(main())
