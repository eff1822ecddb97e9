"""Does what VS Code does on F5, from the exported files alone: gdb must stop at main in QEMU.

usage: debug_sample.py SDKGEN SAMPLE
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
import private_folders  # noqa: E402,F401

SAMPLES = Path(__file__).resolve().parents[2] / "sample-sdk"
OPTIONS = {"slc": ["slc/examples/hello", "-s", "slc"], "mbed": ["mbed", "--target", "AN385"],
           "mynewt": ["mynewt", "--target", "an385"], "yotta": ["yotta"]}


def run(command, folder):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=100, check=False)
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result.stdout


def read_settings(folder, name):
    return json.loads((folder / ".vscode" / name).read_text().replace("${workspaceFolder}", str(folder)))


def run_task(tasks, label):
    task = next(task for task in tasks if task["label"] == label)
    if "dependsOn" in task:
        run_task(tasks, task["dependsOn"])
    run([task["command"], *task["args"]], task["options"]["cwd"])


def debug(launch):
    """Cortex-Debug passes these options too, but reaches QEMU by a port and not by a pipe."""
    qemu = ["qemu-system-arm", "-cpu", launch["cpu"], "-machine", launch["machine"],
            "-semihosting-config", "enable=on,target=native", "-S", "-kernel", launch["executable"],
            "-display", "none", "-serial", "none", "-monitor", "none", "-nic", "none", "-gdb", "stdio"]
    commands = [f"target extended-remote | exec {shlex.join(qemu)}", f"tbreak {launch['runToEntryPoint']}",
                "continue", "backtrace", "kill"]
    return subprocess.run(["gdb-multiarch", "-batch", "-nx", *(f"-ex={command}" for command in commands),
                           launch["executable"]], cwd=launch["cwd"], capture_output=True, text=True, timeout=60,
                          check=False).stdout


def main():
    with tempfile.TemporaryDirectory(prefix="sdkgen vscode ") as scratch:
        folder = Path(scratch).resolve() / "out"
        run([Path(sys.argv[1]).resolve(), "generate", *OPTIONS[sys.argv[2]], "-d", folder, "-o", "vscode"], SAMPLES)
        launch = next(entry for entry in read_settings(folder, "launch.json")["configurations"]
                      if entry["servertype"] == "qemu")
        run_task(read_settings(folder, "tasks.json")["tasks"], launch["preLaunchTask"])
        databases = [Path(entry["compileCommands"])
                     for entry in read_settings(folder, "c_cpp_properties.json")["configurations"]]
        assert any(path.exists() and "main.c" in path.read_text() for path in databases)
        shown = debug(launch)
        assert re.search(r"#0 +main \(\) at .*main\.c:\d+", shown), shown


if __name__ == "__main__":
    main()
