"""Checks that each source sees the same macros in every export, going by the exported files alone.

usage: same_macros.py SDKGEN

Make is the reference for GCC. It drives no other compiler, so for those the reference is the JSON export,
which must itself agree with Make for GCC, and with the project's values for every compiler.
"""
import functools
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SAMPLES = Path(__file__).resolve().parents[2] / "sample-sdk"
VALUES = {"T_WORD": "K64F", "T_TEXT": '"x.h"', "T_BLANKS": '"two  words"', "T_LIST": "{1, 2}", "T_SUM": "(1+2)",
          "T_SIGNS": '"50% & <a|b>"', "T_ESCAPE": '"a\\n"', "T_CHARACTER": "'c'", "T_NEGATIVE": "-1",
          **{f"T_ONE_OF_MANY_{n}": str(n) for n in range(90)}}
SOURCES = {"main.c": "", "more.cpp": "", "start.S": " ".join(VALUES)}


def run(command, folder):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content if isinstance(content, str) else json.dumps(content))


@functools.cache
def preprocess(folder, arguments):
    lines = run(["gcc", "-E", "-dM", "-undef", "-nostdinc", "-xc", os.devnull, *arguments], folder).stdout
    return dict(re.findall(r"^#define (\S+) ?(.*)$", lines, re.M))


def macros(folder, arguments):
    """What a compiler with these arguments has defined when it reaches the source."""
    kept, words = [], iter(arguments)
    for word in words:
        if word in ("-include", "-imacros", "--preinclude"):
            kept += ["-include", next(words)]
        elif word.startswith(("-D", "-U")):
            kept.append(word if word[2:] else word + next(words))
    return preprocess(folder, tuple(kept))


def key(folder, path):
    return os.path.normpath(folder / path.replace("\\", "/"))


def read_make(out, profile):
    found = {}
    for line in run(["make", "-n", "V=1", "SDKGEN=", f"PROFILE={profile}"], out).stdout.splitlines():
        if " -MMD -MP -c " in line:
            words = [part for word in shlex.split(line)
                     for part in (shlex.split((out / word[1:]).read_text()) if word[0] == "@" else [word])]
            source = next(word for word in reversed(words) if word.endswith((".c", ".cpp", ".s", ".S")))
            found[key(out, source)] = macros(out, words)
    return found


def read_commands(folder):
    return {key(Path(entry["directory"]), entry["file"]):
            macros(entry["directory"], entry.get("arguments") or shlex.split(entry["command"]))
            for entry in json.loads((folder / "compile_commands.json").read_text())}


def read_uvision(out, profile):
    target = ElementTree.parse(next(out.glob("*.uvprojx"))).find(f".//Target[TargetName='{profile.capitalize()}']")
    found = {}
    for file in target.iterfind(".//File"):
        is_assembly = file.findtext("FileType") == "2"
        if file.findtext("FileType") not in ("1", "2", "8"):
            continue
        words = []
        for tool in ("Aads", "Aarm") if is_assembly else ("Cads", "Carm"):
            for controls in target.findall(f"TargetOption//{tool}/VariousControls") + file.findall(f".//{tool}/*[Define]"):
                # The assembler's field makes variables of armasm, and no macros.
                words += ["-D" + text for text in re.findall("[^, ]+", controls.findtext("Define")) if not is_assembly]
                words += shlex.split(controls.findtext("MiscControls"))
        found[key(out, file.findtext("FilePath"))] = macros(out, words)
    return found


def read_iar(out, profile):
    root = ElementTree.parse(next(out.glob("*.ewp")))
    chosen = f"configuration[name='{profile.capitalize()}']"
    found = {}
    for file in root.iterfind(".//file"):
        path = key(out, file.findtext("name").replace("$PROJ_DIR$", "."))
        if path.endswith(".h"):
            continue
        tool, defines, extra = (("AARM", "ADefines", "AExtraOptionsV2") if path.endswith((".s", ".S"))
                                else ("ICCARM", "CCDefines", "IExtraOptions"))
        settings = (file.findall(f"{chosen}/settings[name='{tool}']") + root.findall(f"{chosen}/settings[name='{tool}']"))[0]
        states = {option.findtext("name"): [state.text.replace("$PROJ_DIR$", ".") for state in option.iter("state") if state.text]
                  for option in settings.iter("option")}
        words = ["-D" + text for text in states[defines]]
        words += [word for header in states.get("PreInclude", []) for word in ("-include", key(out, header))]
        found[path] = macros(out, words + shlex.split(" ".join(states[extra])))
    return found


def compare(label, got, wanted):
    assert got.keys() == wanted.keys(), f"{label}: the sources differ in {got.keys() ^ wanted.keys()}"
    for path, seen in got.items():
        assert seen == wanted[path], f"{label}: {path} differs in {sorted(seen.items() ^ wanted[path].items())}"


def as_iar_can(wanted, warnings):
    """Its assembler may lack a macro that sdkgen warns of or that no source names, and has 1 for no value."""
    missing = set(re.findall(r"cannot be given the value of (\w+)", warnings))
    assert not {"T_WORD", "T_ONE_OF_MANY_89"} & missing, missing
    return {path: {name: value or "1" for name, value in seen.items()
                   if name not in missing and name != "__MBED_CONFIG_DATA__"} if path.endswith(".S") else seen
            for path, seen in wanted.items()}


def check(work, options, profiles, other_compilers, required):
    def generate(toolchain, exports):
        out = work / toolchain
        result = run([sys.argv[1], "generate", *options, "-d", out, "--toolchain", toolchain, "-o", exports], work)
        listed = read_commands(out)
        for name, values in required.items():
            seen = next(seen for path, seen in listed.items() if path.endswith(name))
            assert values.items() <= seen.items(), f"{toolchain}: {name} lacks {values.items() - seen.items()}"
        return out, listed, result.stderr

    out, listed, _ = generate("gcc", "make,cmake,json,uvision")
    made = {profile: read_make(out, profile) for profile in profiles}
    run(["cmake", "-G", "Ninja", "-B", "cmake", "-DSDKGEN=OFF"], out)
    compare("json", listed, made[profiles[0]])
    compare("cmake", read_commands(out / "cmake"), made[profiles[0]])
    for profile in profiles:
        compare(f"uvision, gcc, {profile}", read_uvision(out, profile), made[profile])
    for toolchain in other_compilers:
        out, listed, warnings = generate(toolchain, "json,iar" if toolchain == "iar" else "json,uvision")
        for profile in profiles:
            added = dict(next(iter(made[profile].values())).items() - next(iter(made[profiles[0]].values())).items())
            wanted = {path: seen | added for path, seen in listed.items()}
            if toolchain == "iar":
                compare(f"iar, {profile}", read_iar(out, profile), as_iar_can(wanted, warnings))
            else:
                compare(f"uvision, armclang, {profile}", read_uvision(out, profile), wanted)


def check_slc(work):
    shutil.copytree(SAMPLES / "slc", work / "sdk")
    write(work / "app", SOURCES | {"app.slcp": {
        "project_name": "app", "source": [{"path": name} for name in SOURCES],
        "define": [{"name": name, "value": value} for name, value in VALUES.items()] + [{"name": "T_BARE"}],
        "toolchain_settings": [{"option": "cpu", "value": "cortex-m3"}]}})
    check(work, ["app", "-s", "sdk"], ["debug", "release"], ["armclang", "iar"], dict.fromkeys(SOURCES, VALUES))


def check_mbed(work):
    texts = [f"{name}={value}" for name, value in VALUES.items()]
    write(work / "app", SOURCES | {
        "mbed_app.json": {"macros": texts[::2] + ["T_BARE"]},
        "mbed-os/targets/targets.json": {"BOARD": {"core": "Cortex-M4F", "macros": texts[1::2]}},
        **dict.fromkeys(["mbed-os/image.ld", "mbed-os/image.sct", "mbed-os/image.icf"], "\n")})
    check(work, ["app", "--target", "BOARD", "--profile", "develop"], ["develop"], ["armclang", "iar"],
          dict.fromkeys(SOURCES, VALUES))


def check_flags_of_one_file(work):
    shutil.copytree(SAMPLES / "mynewt", work / "app")
    package = work / "app/repos/core/sys/banner"
    write(package, {"src/own.c": "", "pkg.yml": (package / "pkg.yml").read_text()
                    + "pkg.cflags: ['-DT_OWN=(1+2)', -DT_GONE, -UT_GONE, '-DT_LIST={1,2}']\n"})
    check(work, ["app", "--target", "an385"], ["debug"], [], {"own.c": {"T_OWN": "(1+2)", "T_LIST": "{1,2}"}})


def main():
    sys.argv[1] = os.path.abspath(sys.argv[1])
    for scenario in (check_slc, check_mbed, check_flags_of_one_file):
        with tempfile.TemporaryDirectory() as work:
            scenario(Path(work).resolve())


if __name__ == "__main__":
    main()
