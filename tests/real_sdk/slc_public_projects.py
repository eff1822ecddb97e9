#!/usr/bin/python3
"""Generate the projects of two public repositories with slc's spelling of the command line.

CHECKOUT is SiliconLabs/third_party_hw_drivers_extension, or NabuCasa/silabs-firmware-builder with
its projects either in a workflow (v4.4.0) or in manifests (v4.4.2). Its files are only read.
"""
import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from slc_examples import examples, read_yaml

BOARD_OR_PART = re.compile(r"brd\d{4}.*|(efr32|efm32|[bmz]gm)\w*\d{3}\w*", re.I)


def link_sdk(sdk, extensions, folder):
    """Both repositories want their extensions inside the SDK."""
    (folder / "extension").mkdir(parents=True)
    for entry in sdk.iterdir():
        (folder / entry.name).symlink_to(entry)
    for extension in extensions:
        (folder / "extension" / extension.name).symlink_to(extension)
    return folder


def catalogue_jobs(checkout, _sdk, out):
    for project, board, _ in examples(checkout, None):
        yield f"{project.stem} on {board}", [project, "-np", "-d", out, "--with", board, "-o", "makefile"]


def workflow_jobs(checkout, sdk, out):
    for job in yaml.safe_load((checkout / ".github/workflows/build.yaml").read_text())["jobs"].values():
        for row in job.get("strategy", {}).get("matrix", {}).get("include", []):
            inputs = job["with"]
            yield f"{inputs['project_name']} for {row['target']}", [
                f"--with={row['device']},{row['components']}",
                "--output-type=makefile" if "zwave" in job["uses"]
                else f"--without={row.get('without_components', '')}",
                f"--project-file={inputs['project_file'].replace('/gecko_sdk', str(sdk), 1)}",
                f"--export-destination={out}", "--copy-proj-sources", "--copy-sdk-sources",
                "--new-project", "--force", f"--configuration={inputs.get('configuration', '')}"]


def apply_manifest(project, manifest):
    kept = [c for c in project["component"]
            if not BOARD_OR_PART.fullmatch(c["id"]) and c not in manifest.get("remove_components", [])]
    project["component"] = kept + [{"id": manifest["device"]}] + manifest.get("add_components", [])
    project["toolchain_settings"] += manifest.get("toolchain_settings", [])
    for section, key in (("configuration", "configuration"), ("define", "slcp_defines")):
        values = manifest.get(key, {})
        if section in project:
            project[section] = [e for e in project[section] if e["name"] not in values]
            project[section] += [{"name": name, "value": str(value)} for name, value in values.items()]
    return project


def manifest_jobs(checkout, sdk, out):
    for path in sorted(checkout.glob("manifests/*.yaml")):
        manifest = read_yaml(path)
        shutil.copytree(checkout / manifest["base_project"], out, ignore=shutil.ignore_patterns("autogen"))
        for pattern in ("sl_rail_*.h", "sl_memory_config.h", "sl_board_control_config.h", "FreeRTOSConfig.h"):
            for header in out.glob(f"config/{pattern}"):
                header.unlink()
        project = next(out.glob("*.slcp"))
        project.write_text(yaml.safe_dump(apply_manifest(read_yaml(project), manifest)))
        yield path.stem, ["--project-file", project, "--export-destination", out, "--sdk", sdk,
                          "--toolchain", "toolchain_gcc", "--output-type", "cmake"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sdkgen")
    parser.add_argument("sdk", type=lambda text: Path(text).resolve())
    parser.add_argument("checkout", type=lambda text: Path(text).resolve())
    parser.add_argument("--warnings", action="store_true", help="also print the warnings")
    options = parser.parse_args()
    jobs = (catalogue_jobs if (options.checkout / "templates.xml").exists()
            else manifest_jobs if (options.checkout / "manifests").exists() else workflow_jobs)
    extensions = [manifest.parent for manifest in options.checkout.rglob("*.slce")]
    results = []
    with tempfile.TemporaryDirectory() as work:
        def slc(*arguments, check=True):
            return subprocess.run([options.sdkgen, *arguments], capture_output=True, text=True, check=check,
                                  env={**os.environ, "XDG_CONFIG_HOME": work})
        sdk = link_sdk(options.sdk, extensions, Path(work, "sdk"))
        slc("configuration", f"--sdk={sdk}")
        slc("signature", "trust", "--sdk", sdk)
        for extension in extensions:
            slc("signature", "trust", f"--extension-path={sdk}/extension/{extension.name}/")
        out = Path(work, "out")
        for name, arguments in jobs(options.checkout, sdk, out):
            run = slc("generate", *arguments, check=False)
            results.append(run.returncode == 0)
            if run.returncode or options.warnings:
                print(f"{'REFUSED' if run.returncode else 'generated'} {name}\n{run.stderr}", end="", flush=True)
            shutil.rmtree(out, ignore_errors=True)
    print(f"{sum(results)} of {len(results)} projects generate")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
