"""Writes an SLC SDK of any size, shaped like the vendor's: many parts, and a few chains in use."""

from pathlib import Path

CHAINS = 5


def link(index: int, depth: int) -> str:
    name = f"link{index}"
    text = f"id: {name}\nroot_path: src\nprovides:\n  - name: {name}\n"
    if index + CHAINS < depth * CHAINS:
        text += f"requires:\n  - name: link{index + CHAINS}\n  - name: device\n"
    text += f"source:\n  - path: {name}.c\ninclude:\n  - path: .\n    file_list:\n      - path: {name}.h\n"
    text += f"define:\n  - name: HAS_{name.upper()}\n"
    text += f"template_contribution:\n  - name: calls\n    value: {name}_init\n"
    if index % 4 == 0:
        text += f"config_file:\n  - path: {name}_config.h\n"
    if index == 0:
        text += "template_file:\n  - path: calls.c.jinja\n"
    return text


def part(index: int) -> str:
    text = f"id: part{index}\ndescription: Part {index} of the family.\nprovides:\n  - name: device\n"
    text += "".join(f"  - name: device_has_unit{(index + n) % 400}\n" for n in range(25))
    text += "template_contribution:\n"
    text += "".join(f"  - name: memory{n}\n    value: {index * n}\n" for n in range(6))
    text += "config_file:\n"
    for n in range(6):
        text += f"  - path: part{index}/unit{n}_config.h\n    override:\n      component: unit{n}\n      file_id: config\n"
    return text


def write(folder: Path, components: int, depth: int) -> Path:
    """Returns the project, which selects CHAINS * depth components and one part."""
    (folder / "src").mkdir(parents=True)
    groups = components // 50 + 1
    for group in range(groups):
        (folder / f"group{group}").mkdir()
    paths = "".join(f"  - path: group{group}\n" for group in range(groups))
    (folder / "sdk.slcs").write_text(f"id: synthetic\nsdk_version: 1.0.0\ncomponent_path:\n{paths}")
    (folder / "src/calls.c.jinja").write_text("{% for call in calls %}void {{ call }}(void);\n{% endfor %}")
    for index in range(components):
        is_link = index < depth * CHAINS
        (folder / f"group{index % groups}/c{index}.slcc").write_text(link(index, depth) if is_link else part(index))
        if is_link:
            (folder / f"src/link{index}.c").touch()
            (folder / f"src/link{index}.h").touch()
            options = "".join(f"// <o LINK{index}_SIZE{n}> Size <0-9999>\n#define LINK{index}_SIZE{n} 8\n" for n in range(8))
            (folder / f"src/link{index}_config.h").write_text(options)
    (folder / "group0/spare.slcc").write_text("id: spare\nprovides:\n  - name: spare\n")
    listed = "".join(f"  - id: link{index}\n" for index in range(CHAINS))
    project = folder / "app.slcp"
    project.write_text(f"project_name: app\ncomponent:\n{listed}  - id: part{components - 1}\n")
    return project


def write_single(folder: Path, component: str) -> Path:
    """Returns the project of an SDK with one component, which has these keys."""
    (folder / "parts").mkdir(parents=True)
    (folder / "sdk.slcs").write_text("id: synthetic\nsdk_version: 1.0.0\ncomponent_path:\n  - path: parts\n")
    (folder / "parts/single.slcc").write_text(f"id: single\n{component}")
    project = folder / "app.slcp"
    project.write_text("project_name: app\ncomponent:\n  - id: single\n")
    return project


def header(defines: int, changed: int = 0, value: int = 8) -> str:
    """Of each ten defines, the one at place `changed` has the value, and the others have 8."""
    return "".join(f"// <o SIZE{n}> Size {n} <0-9999>\n#define SIZE{n} {value if n % 10 == changed else 8}\n" for n in range(defines))


def write_sources(folder: Path, count: int) -> Path:
    """Returns a project for a Cortex-M4 with this many sources, fifty to a folder."""
    paths = [f"src/unit{n // 50}/file{n}.c" for n in range(count)]
    component = "toolchain_settings:\n  - {option: cpu, value: cortex-m4}\nsource:\n" + "".join(f"  - path: {path}\n" for path in paths)
    project = write_single(folder, component)
    for path in paths:
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).touch()
    return project
