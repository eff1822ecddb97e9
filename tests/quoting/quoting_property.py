"""Sends odd define values, flags and paths through Make and CMake to gcc, and compares what arrives.

usage: quoting_property.py SDKGEN [FIRST_SEED COUNT]
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

ORDINARY = list("ab .,+-_@&~'!()é") + ["[1]", "$x", "%", "{", "}", "  "]
ODD = ORDINARY + list(';:#=|<>"*?[]`^') + ["$(x)", "${x}", "$<", "$$"]
IN_STRINGS = ODD[:] + ["\\\\", "\\n", "//", "/*", "@x@", "$(shell false)", "\t"]
TOKENS = ["a", "0x1F", "<x/y.h>", "{1, 2}", "(1)", ";", "#", "$", "$(x)", "[", "]", ",", "'\\''", "'\"'", "=",
          "&&", "|", "*", ">", "`", "%"]
BUILDS = {
    "make": ("make", "make -s && make -q && build/debug/app.out"),
    "cmake with make": ("cmake", "cmake -B m -G 'Unix Makefiles' && cmake --build m && m/app.out"),
    # Inside the output folder, a misquoted source folder and build folder can cancel out.
    "cmake with make, outside": ("cmake", "cmake -B ../m -G 'Unix Makefiles' && cmake --build ../m && ../m/app.out"),
    "cmake with ninja": ("cmake", "cmake -B n -G Ninja && cmake --build n && n/app.out"),
    "cmake with presets": ("cmake", "cd cmake_gcc && cmake --workflow --preset project && build/base/app.out"),
}


def text_of(chance, pieces, most):
    return "".join(chance.choices(pieces, k=chance.randint(1, most)))


def string_literal(chance, pieces):
    return '"' + text_of(chance, pieces, 6).replace('"', '\\"') + '"'


def define_value(chance):
    if chance.random() < 0.6:
        return string_literal(chance, IN_STRINGS)
    return " ".join(chance.choices(TOKENS, k=chance.randint(0, 3)))


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def lay_out(work, chance, odd):
    """Writes an SDK and a project. Returns their folders, and what the program must print."""
    def name():
        return "n" + text_of(chance, ODD if odd and chance.random() < 0.2 else ORDINARY, 4) + "n"

    sdk, app, out = work / ("s" + name()), work / "app", work / ("o" + name())
    source, include, forced = f"{name()}/{name()}.c", "i" + name(), f"f{name()}.h"
    defines = {f"V{n}": define_value(chance) for n in range(24)}
    defines["JOIN(a,b)"] = "a##b"
    flag_value = string_literal(chance, ODD if odd else ORDINARY)
    flag = "-DFLAG=" + "".join("\\" + c if c in " '\"" else c for c in flag_value.replace('\\"', ""))
    write(sdk / "sdk.slcs", "{id: s, component_path: [{path: .}]}")
    write(sdk / "part.slcc", json.dumps({"id": "part", "source": [{"path": source}],
                                         "include": [{"path": include}]}, ensure_ascii=False))
    write(sdk / source, "int from_source = 1;\n")
    write(sdk / include / "found.h", "#define FROM_INCLUDE 2\n")
    write(app / forced, "#define FROM_FORCED 3\n")
    write(app / "app.slcp", json.dumps({
        "component": [{"id": "part"}], "source": [{"path": "main.c"}],
        "define": [{"name": n, "value": v} for n, v in defines.items()],
        "toolchain_settings": [{"option": "preinclude", "value": forced},
                               {"option": "gcc_compiler_option", "value": flag}]}, ensure_ascii=False))
    shown = [*list(defines)[:-1], "JOIN(x,y)", "FLAG", "FROM_INCLUDE", "FROM_FORCED"]
    main = ('#include <stdio.h>\n#define TEXT(...) #__VA_ARGS__\n#define SHOW(...) puts("=" TEXT(__VA_ARGS__));\n'
            "extern int from_source;\nint main(void) {\n"
            + "".join(f"SHOW({macro})\n" for macro in shown) + "return from_source != 1; }\n")
    write(app / "main.c", '#include "found.h"\n' + main)

    known = {**defines, "FLAG": flag_value.replace('\\"', ""), "FROM_INCLUDE": 2, "FROM_FORCED": 3}
    write(work / "direct.c", "".join(f"#define {n} {v}\n" for n, v in known.items()) + main + "int from_source = 1;")
    return sdk, app, out, printed(shell("gcc -std=c99 direct.c && ./a.out", work))


def shell(command, folder):
    return subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True, check=False)


def printed(run):
    assert run.returncode == 0, f"{run.args}\n{run.stdout[-1500:]}{run.stderr[-1500:]}"
    return [line for line in run.stdout.split("\n") if line.startswith("=")]


def try_seed(sdkgen, seed):
    """Returns how many builds were compared. Even seeds are ordinary, and must not be refused."""
    compared = 0
    with tempfile.TemporaryDirectory() as work:
        sdk, app, out, wanted = lay_out(Path(work), random.Random(seed), odd=seed % 2)
        for label, (output, command) in BUILDS.items():
            run = subprocess.run([sdkgen, "generate", app, "-s", sdk, "-d", out, "-o", output],
                                 capture_output=True, text=True, check=False)
            if run.returncode == 1 and " cannot " in run.stderr and seed % 2:
                continue
            try:
                printed(run)
                got = printed(shell(command, out))
                assert got == wanted, [pair for pair in zip(got, wanted) if pair[0] != pair[1]]
            except AssertionError as fault:
                sys.exit(f"seed {seed}, {label}, in {out.name} with {sdk.name}: {fault}")
            compared += 1
    return compared


def main():
    first, count = map(int, sys.argv[2:] or (0, 12))
    compared = sum(try_seed(sys.argv[1], seed) for seed in range(first, first + count))
    print(f"{compared} builds compared, {count * len(BUILDS) - compared} refused")


if __name__ == "__main__":
    main()
