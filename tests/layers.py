"""layers.py [ROOT]: checks every include under engine/ and app/ against the table in tests/layers.txt."""
import os
import re
import sys
from pathlib import Path

PROGRAMS = ("engine", "app")  # each is an include path too
LIBRARIES = {
    "<mpi>": re.compile(r"(.*/)?(mpi|mpi-ext|petsc.*|p[468]est.*|sc|sc_.*|HYPRE.*)\.h$|petsc/"),
    "<gtk>": re.compile(r"(.*/)?(gtk|gdk|gsk)/|(.*/)?adwaita\.h$"),
}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def read_table(text):
    """For each row, all that it may include; and the table's own faults."""
    rights, faults = {}, []
    for number, line in enumerate(text.splitlines(), 1):
        name, _, needs = line.partition("#")[0].strip().partition(":")
        if not name:
            continue
        if name in rights:
            faults.append(f"tests/layers.txt:{number}: {name} has a row already; join the two")
        granted = {name}
        for need in needs.split():
            if need not in rights and need not in LIBRARIES:
                faults.append(f"tests/layers.txt:{number}: {need} has no row above this; includes must point one way")
            granted |= rights.get(need, {need})
        rights[name] = granted
    return rights, faults


def owner_of(header, source, root):
    """The folder or the library that a header belongs to, or None if it is of no concern."""
    for start in (source.parent, *(root / program for program in PROGRAMS)):
        if (start / header).is_file():
            return os.path.relpath((start / header).parent, root)
    return next((library for library, pattern in LIBRARIES.items() if pattern.match(header)), None)


def faults_of_file(source, root, rights):
    name, folder = str(source.relative_to(root)), str(source.parent.relative_to(root))
    if folder not in rights:
        yield f"{folder}: this folder has no row in tests/layers.txt; give it one"
        return
    granted = rights[folder] | rights.get(name, set())
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        include = INCLUDE.match(line)
        owner = include and owner_of(include[1], source, root)
        if owner and owner not in granted:
            yield (f"{name}:{number}: {folder} may not include {include[1]}, which is of {owner}; "
                   "move the code, or pass in what it needs")


def faults_of_tree(root):
    rights, faults = read_table((root / "tests/layers.txt").read_text(encoding="utf-8"))
    sources = sorted(source for program in PROGRAMS for source in (root / program).rglob("*.[ch]"))
    faults += [fault for source in sources for fault in faults_of_file(source, root, rights)]
    return list(dict.fromkeys(faults))


if __name__ == "__main__":
    sys.exit("\n".join(faults_of_tree(Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1]))) or 0)
