#!/usr/bin/python3
"""Merge seeded random texts, and compare with diff3; merge random headers, and check each define."""
import argparse
import itertools
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from merge_bench import (Bench, Outcome, Versions, has_only_define_conflicts, lost_edits,
                         stale_defines, values_of, write)

Fault = tuple[str, str]
serial = itertools.count(100)


def changed_lines(rng: random.Random, lines: list[str]) -> list[str]:
    """No line is repeated or moved, so there is only one alignment."""
    result = list(lines)
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(result))
        result[start:start + rng.randint(0, 2)] = [f"line {next(serial)}\n" for _ in range(rng.randint(0, 2))]
    return result


def random_text(rng: random.Random) -> Versions:
    old = [f"line {next(serial)}\n" for _ in range(rng.randint(0, 30))]
    return Versions(*map("".join, (old, changed_lines(rng, old), changed_lines(rng, old))))


def diff3(folder: Path, versions: Versions) -> str | None:
    for side, text in vars(versions).items():
        write(folder / side, text)
    done = subprocess.run(["diff3", "-m", "-E", "mine", "old", "new"], cwd=folder, capture_output=True, text=True)
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return None if done.returncode else done.stdout


def text_faults(bench: Bench, outcomes: dict[str, Outcome]) -> Iterator[Fault]:
    clean = 0
    for name, outcome in outcomes.items():
        expected = diff3(bench.folder, bench.files[name])
        clean += expected is not None
        if expected is not None and outcome != Outcome(expected, []):
            yield name, f"diff3 gives\n{expected}"
        if expected is None and (not outcome.conflicts or outcome.text != bench.files[name].mine):
            yield name, "diff3 finds a conflict"
    print(f"{len(outcomes)} texts, of which diff3 merges {clean}")


def random_part(rng: random.Random, comment: str) -> str:
    number = next(serial)
    define = f"#define D{number} {rng.randint(0, 9)}"
    return rng.choice([
        f"{define}\n", f"{define}\n", f"{define} // {comment} {number}.\n",
        f"// <o D{number}> {comment} {number}.\n{define}\n", f"#define D{number} \\\n  1\n",
        "\n", f"// {comment} {number}.\n", f"/*\n * {comment} {number}.\n */\n",
        f"#ifndef D{number}\n{define}\n#endif\n",
        f"#if C{number}\n{define}\n#else\n#define D{number} 0\n#endif\n",
    ])


def with_other_value(rng: random.Random, part: str) -> str:
    lines = part.split("\n")
    places = [i for i, line in enumerate(lines) if line.startswith("#define") and "\\" not in line]
    if places:
        place = rng.choice(places)
        words = lines[place].split(" ")
        lines[place] = " ".join([*words[:2], str(rng.randint(10, 12)), *words[3:]])
    return "\n".join(lines)


def changed_parts(rng: random.Random, parts: list[str], comment: str) -> list[str]:
    result = list(parts)
    for action in rng.choices(["value", "add", "remove", "move"], [5, 3, 1, 1], k=rng.randint(1, 5)):
        place = rng.randrange(len(result))
        if action == "value":
            result[place] = with_other_value(rng, result[place])
        elif action == "add":
            result.insert(place, random_part(rng, comment))
        elif action == "remove":
            del result[place]
        else:
            result.insert(place, result.pop(rng.randrange(len(result))))
    return result


def random_header(rng: random.Random) -> Versions:
    old = [random_part(rng, "about") for _ in range(rng.randint(6, 16))]
    sides = old, changed_parts(rng, old, "my note"), changed_parts(rng, old, "news")
    return Versions(*(f"#ifndef GUARD\n#define GUARD\n{''.join(parts)}#endif\n" for parts in sides))


def active_macros(folder: Path, headers: dict[str, str]) -> dict[str, list[str]]:
    """One gcc run serves all headers, as no two define the same name."""
    (folder / "gcc").mkdir(exist_ok=True)
    for name, text in headers.items():
        write(folder / "gcc" / name, text)
    source = "".join(f'#undef GUARD\n#include "{name}"\n' for name in headers)
    done = subprocess.run(["gcc", "-E", "-dM", "-Wall", "-Werror", "-"], input=source, cwd=folder / "gcc",
                          capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return values_of(done.stdout)


def define_faults(versions: Versions, outcome: Outcome) -> Iterator[str]:
    old, mine, new = map(values_of, (versions.old, versions.mine, versions.new))
    if lost := lost_edits(versions, outcome):
        yield f"lost {lost}"
    if not outcome.conflicts or has_only_define_conflicts(versions, outcome):
        if stale := stale_defines(versions, outcome):
            yield f"stale {stale}"
    for name, values in old.items():
        if len(values) == 1 and len({str(side.get(name)) for side in (old, mine, new)}) == 3:
            if not outcome.reports(name):
                yield f"no conflict is reported for {name}"


def condition_faults(bench: Bench, outcomes: dict[str, Outcome]) -> Iterator[Fault]:
    """Each random part defines its name, with the last of its values."""
    active = active_macros(bench.folder, {name: outcome.text for name, outcome in outcomes.items()})
    for name, outcome in outcomes.items():
        for define, values in values_of(outcome.text).items():
            if active.get(define, [None]) != values[-1:]:
                yield name, f"{define} came under another condition in\n{outcome.text}"


def header_faults(bench: Bench, outcomes: dict[str, Outcome]) -> Iterator[Fault]:
    yield from condition_faults(bench, outcomes)
    for name, outcome in outcomes.items():
        yield from ((name, fault) for fault in define_faults(bench.files[name], outcome))
    print(f"{len(outcomes)} headers, of which {sum(not o.conflicts for o in outcomes.values())} merge")


def repetition_faults(bench: Bench, outcomes: dict[str, Outcome]) -> Iterator[Fault]:
    before = bench.snapshot()
    for name, outcome in bench.run("generate").items():
        if outcome.text != outcomes[name].text or bool(outcome.conflicts) != bool(outcomes[name].conflicts):
            yield name, f"a second run gives {outcome.conflicts}\n{outcome.text}"
    if bench.snapshot() != before:
        yield next(iter(outcomes)), "a second run rewrote a file"


def settlement_faults(bench: Bench, outcomes: dict[str, Outcome]) -> Iterator[Fault]:
    settled = bench.run("settle", "--new")
    yield from ((name, "settle left a conflict") for name in settled if settled[name].conflicts)
    yield from condition_faults(bench, {name: settled[name] for name in outcomes if name.endswith(".h")})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200, help="of texts, and of headers")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    failures = 0
    for suffix, invent, check in ("txt", random_text, text_faults), ("h", random_header, header_faults):
        files = {f"file{i}.{suffix}": invent(rng) for i in range(options.count)}
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(options.sdkgen, Path(folder), files)
            outcomes = bench.run("generate")
            checks = check, repetition_faults, settlement_faults
            for name, fault in itertools.chain(*(faults(bench, outcomes) for faults in checks)):
                failures += 1
                print(f"FAIL {name}: {fault}\nconflicts: {outcomes[name].conflicts}")
                for side, text in (*vars(files[name]).items(), ("result", outcomes[name].text)):
                    print(f"--- {side}\n{text}", end="")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
