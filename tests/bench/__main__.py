"""The command line."""
import argparse
import sys

from . import interfoam, machine, meshes, scaling

PARTS = {"speed": machine.speed, "interfoam": interfoam.interfoam, "kernels": machine.kernels, "cores": machine.cores,
         "scaling": scaling.scaling, "meshes": meshes.meshes}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description="Print the tables of docs/performance.md.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    names = parser.parse_args().parts
    for name in names:
        if name not in PARTS:
            parser.error(f'"{name}" is not one of the parts: {", ".join(PARTS)}')
    for name in names or PARTS:
        PARTS[name]()


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
