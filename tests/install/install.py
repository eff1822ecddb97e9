"""Installs a build, moves the result, and uses it as a user would.

Usage: install.py BUILD_FOLDER CMAKE CC FLAGS
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

BUILD, CMAKE, CC, FLAGS = sys.argv[1:]
REPOSITORY = Path(__file__).resolve().parents[2]


def run(*command, **variables):
    result = subprocess.run(command, env={**os.environ, **variables}, text=True, capture_output=True)
    if result.returncode:
        sys.exit(f"{shlex.join(map(str, command))}\n{result.stdout}{result.stderr}")
    return result.stdout


def only(prefix, name):
    (path,) = prefix.rglob(name)
    return path


def check_printed_files(prefix):
    for path, arguments in {"man/man1/sdkgen.1": ["manual"],
                            "bash-completion/completions/sdkgen": ["completion", "bash"],
                            "zsh/site-functions/_sdkgen": ["completion", "zsh"]}.items():
        assert (prefix / "share" / path).read_text() == run(prefix / "bin/sdkgen", *arguments), path


def check_exports(prefix):
    declared = set(re.findall(r"\b(sdkgen_\w+)\(", (prefix / "include/sdkgen/sdkgen.h").read_text()))
    symbols = run("nm", "--extern-only", "--defined-only", only(prefix, "libsdkgen.a"))
    exported = set(re.findall(r"^\w+ \w (\S+)$", symbols, re.M))
    assert declared and exported == declared, exported ^ declared


def check_package_files_name_no_folder(prefix):
    for path in [only(prefix, "sdkgen.pc"), *prefix.rglob("sdkgen-*.cmake")]:
        assert BUILD not in path.read_text() and str(REPOSITORY) not in path.read_text(), path


def build_with_pkg_config(prefix, example):
    search = str(only(prefix, "sdkgen.pc").parent)
    version = run("pkg-config", "--modversion", "sdkgen", PKG_CONFIG_PATH=search)
    assert run(prefix / "bin/sdkgen", "--version") == f"sdkgen {version}"
    flags = run("pkg-config", "--cflags", "--libs", "sdkgen", PKG_CONFIG_PATH=search)
    Path("clash.c").write_text("int map_get, arena_create;\n")
    run(CC, "-o", "generate", example / "generate.c", "clash.c", *shlex.split(f"{FLAGS} {flags}"))
    return "./generate"


def build_with_cmake(prefix, example):
    run(CMAKE, "-S", example, "-B", "example", f"-DCMAKE_PREFIX_PATH={prefix}", CC=CC, CFLAGS=FLAGS)
    run(CMAKE, "--build", "example")
    return "example/generate"


def check_example(prefix, build):
    program = build(prefix, prefix / "share/doc/sdkgen/docs/example")
    sdk = prefix / "share/sdkgen/sample-sdk/slc"
    output = Path(build.__name__)
    assert json.loads(run(program, sdk / "examples/hello", sdk, output))["name"] == "hello"
    assert (output / "hello.Makefile").is_file()


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    run(CMAKE, "--install", BUILD, "--prefix", Path("first").resolve())
    moved = Path("first").rename("moved").resolve()
    assert os.access(moved / "share/sdkgen/sample-sdk/run-qemu", os.X_OK)
    check_printed_files(moved)
    check_exports(moved)
    check_package_files_name_no_folder(moved)
    check_example(moved, build_with_pkg_config)
    check_example(moved, build_with_cmake)
    os.chdir("/")
