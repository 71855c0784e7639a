#!/usr/bin/env python3
"""Write presets, and the mesh files that they name, as C tables: embed_presets.py OUTPUT FILE..."""

import sys
from pathlib import Path


def row(name: str, content: bytes) -> str:
    text = "".join(f"\\{byte:03o}" for byte in content)
    return f'{{"{name}", "{text}", {len(content)}}},\n'


def table(name: str, files: dict[str, Path]) -> str:
    rows = "".join(row(key, path.read_bytes()) for key, path in files.items())
    return f"static const Embedded {name}[] = {{\n{rows}{{NULL, NULL, 0}},\n}};\n"


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[2:]]
    presets = table("presets", {path.stem: path for path in paths if path.suffix == ".yaml"})
    meshes = table("files", {path.name: path for path in paths if path.suffix != ".yaml"})
    Path(sys.argv[1]).write_text(presets + meshes, encoding="ascii")
