"""Upgrades through SDKs that deal the same defines out to their headers anew, and follows the user's values.

usage: moves.py SDKGEN [FIRST_SEED COUNT]
"""
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401
from sequences import Values, values_in, write  # noqa: E402

NAMES = [f"SIZE_{letter}" for letter in "ABCDEFGH"]
UPGRADE_COUNT = 4


def write_sdk(chance: random.Random, folder: Path, version: int) -> Values:
    """Any header may be missing, or have another name or place."""
    defaults = {name: chance.choice([1, 1, 1, 1, 2]) for name in NAMES if chance.random() < 0.93}
    slots = chance.sample([(part, file_id) for part in ("fan", "led") for file_id in "xy"], chance.randint(1, 4))
    home = {name: chance.choice(slots) for name in defaults}
    write(folder / "kit.slcs", f"{{id: kit, sdk_version: {version}.0.0, component_path: [{{path: .}}]}}")
    entries = {"fan": "", "led": ""}
    for number, (part, file_id) in zip(chance.sample(range(6), 4), slots):
        entries[part] += f"{{path: h{number}.h, file_id: {file_id}, export: {chance.choice(['true', 'false'])}}},"
        write(folder / f"h{number}.h", "// Sizes\n" + "".join(
            f"#define {name} {value}\n" for name, value in defaults.items() if home[name] == (part, file_id)))
    for part, files in entries.items():
        write(folder / f"{part}.slcc", f"{{id: {part}, config_file: [{files}]}}")
    return defaults


def play(program: str, root: Path, chance: random.Random, outcomes: Counter) -> None:
    app = root / "app"

    def run(command: str, status: int = 0) -> str:
        result = subprocess.run([program, *command.split()], cwd=app, capture_output=True, text=True,
                                env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}, check=False)
        assert result.returncode == status, f"{command}\n{result.stderr}"
        return result.stderr

    def headers() -> list[Path]:
        return sorted(app.glob("config/**/*.h"))

    write(app / "app.slcp", "project_name: app\nsdk: {id: kit, version: 0.0.0}\ncomponent: [{id: fan}, {id: led}]\n")
    defaults = write_sdk(chance, root / "sdk0", 0)
    run("generate -s ../sdk0 -o json")
    mine: Values = {}
    for version in range(1, UPGRADE_COUNT + 1):
        name = chance.choice(sorted(defaults))
        mine[name] = 100 + version
        for path in headers():
            path.write_text(re.sub(rf"{name} \d+", f"{name} {mine[name]}", path.read_text()))
        old, defaults = defaults, write_sdk(chance, root / f"sdk{version}", version)
        warnings = run(f"upgrade --sdk ../sdk{version}")
        values = values_in("".join(path.read_text() for path in headers()))
        assert {name: values.get(name) for name in defaults} == {name: mine.get(name, value)
                                                                 for name, value in defaults.items()}, warnings
        disputed = {name for name in mine if old[name] != defaults.get(name)}
        assert set(re.findall(r"SIZE_\w", warnings)) == disputed, f"{disputed}\n{warnings}"
        assert set(re.findall(r"SIZE_\w", run("generate --check", 1 if disputed else 0))) == disputed
        outcomes.update(followed=len(mine) - len(disputed), conflicts=len(disputed))
        if disputed <= set(defaults):
            run("settle --mine")
        else:
            run("settle --new")
            mine = {name: value for name, value in mine.items() if name not in disputed}


def main(program: str, first_seed: str = "1", count: str = "5") -> int:
    outcomes: Counter = Counter(failures=0)
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        with tempfile.TemporaryDirectory(prefix="sdkgen-moves-") as root:
            try:
                play(os.path.abspath(program), Path(root), random.Random(seed), outcomes)
            except AssertionError as failure:
                outcomes.update(failures=1)
                print(f"seed {seed}: {failure}")
    print(dict(outcomes))
    return 1 if outcomes["failures"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
