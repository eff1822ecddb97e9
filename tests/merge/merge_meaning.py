#!/usr/bin/python3
"""Wrap, comment out, move and reformat defines on both sides of a merge; the preprocessor judges it."""
import argparse
import random
import sys
import tempfile
from pathlib import Path

from header_edits import Editor
from merge_bench import Bench, Versions
from preprocessor_judge import wrong_macros

# A conflict is always safe, so a merge that gave up too readily would otherwise pass.
LEAST_SHARE_MERGED = 0.6


def random_part(rng: random.Random, name: str) -> str:
    define = f"#define {name} {rng.choice(['1', '20', '(1 | 2)'])}\n"
    return rng.choice([
        define, define, f"\n// <o {name}> About {name}\n{define}", f"\n// <o {name}> About {name}\n{define}",
        f"#ifndef {name}\n{define}#endif\n", f"#ifdef CHIP\n{define}#else\n#define {name} 0\n#endif\n",
        f"#if REV_A\n{define}#elif REV_B\n#define {name} 0\n#endif\n"])


def random_header(rng: random.Random) -> Versions:
    parts = "".join(random_part(rng, f"D{i}") for i in range(rng.randint(6, 16)))
    old = f"#ifndef GUARD\n#define GUARD\n{parts}#endif\n"
    return Versions(old, *(Editor(rng, old, author).edited(rng.randint(1, 4)) for author in ("MINE", "NEW")))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300,
                        help="up to 1500, as a run reports only so many conflicts")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    files = {f"file{i}.h": random_header(rng) for i in range(options.count)}
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.sdkgen, Path(folder), files)
        outcomes = bench.run("generate")
        repeated = bench.run("generate")
    wrong = wrong_macros(files, outcomes)
    for name, outcome in outcomes.items():
        if repeated[name].text != outcome.text or bool(repeated[name].conflicts) != bool(outcome.conflicts):
            wrong.setdefault(name, []).append(f"a second run gives {repeated[name]}")
    for name, faults in wrong.items():
        print(f"FAIL {name}: {faults[0]}\nconflicts: {outcomes[name].conflicts}")
        for side, text in (*vars(files[name]).items(), ("result", outcomes[name].text)):
            print(f"--- {side}\n{text}", end="")
    merged = sum(not outcome.conflicts for outcome in outcomes.values())
    print(f"{len(files)} headers, of which {merged} merge and {len(wrong)} are wrong")
    return 1 if wrong or merged < LEAST_SHARE_MERGED * len(files) else 0


if __name__ == "__main__":
    sys.exit(main())
