"""Rewrites the tables of docs/validation.md, each of which stands between <!-- NAME --> and <!-- end -->."""
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from .runs import SCHEMES
from .study import Outcome, Study

ERROR_HEADER = ["case", "quantity", "reference", *(f"`{scheme}`" for scheme in SCHEMES)]


def table_line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |\n"


def table_head(header: Sequence[str]) -> str:
    return table_line(header) + "|---" * len(header) + "|\n"


def find_table(text: str, name: str) -> tuple[int, int]:
    match = re.search(f"<!-- {re.escape(name)} -->\n(.*?)<!-- end -->", text, re.DOTALL)
    if not match:
        raise SystemExit(f"The page has lost the lines <!-- {name} --> and <!-- end --> around a table.")
    return match.span(1)


def replace_table(text: str, name: str, table: str) -> str:
    start, end = find_table(text, name)
    return text[:start] + table + text[end:]


def link(study: Study) -> str:
    anchor = re.sub(r"[^\w -]", "", study.heading).lower().replace(" ", "-")
    return f"[{study.heading}](#{anchor})"


def rows_by_case(table: str) -> dict[str, str]:
    """The error table's lines, by the link in the first line of each case."""
    groups = re.findall(r"^(\| (\[.*?\)) \|.*\n(?:\| +\|.*\n)*)", table, re.MULTILINE)
    return {case: lines for lines, case in groups}


def side_by_side(outcome: Outcome, old_lines: str) -> list[list[str]]:
    """For each quantity: its name, its reference, and each scheme's result. One that was left out keeps its old one."""
    old = [[cell.strip() for cell in line.split("|")[2:-1]] for line in old_lines.splitlines()]
    results = {(cells[0], scheme): result for cells in old for scheme, result in zip(SCHEMES, cells[2:])}
    results |= {(row.quantity, scheme): row.result for scheme, rows in outcome.rows.items() for row in rows}
    return [[row.quantity, row.reference, *(results.get((row.quantity, scheme), "") for scheme in SCHEMES)]
            for row in next(iter(outcome.rows.values()))]


def update(page: Path, studies: Sequence[Study], study: Study, outcome: Outcome) -> None:
    """Replace one study's numbers, and keep those of the others."""
    text = page.read_text(encoding="utf-8")
    rows = rows_by_case(text[slice(*find_table(text, "errors"))])
    rows[link(study)] = "".join(table_line(["" if n else link(study), *cells])
                                for n, cells in enumerate(side_by_side(outcome, rows.get(link(study), ""))))
    text = replace_table(text, "errors", table_head(ERROR_HEADER) + "".join(rows.get(link(s), "") for s in studies))
    if outcome.grids:
        header, *lines = outcome.grids
        text = replace_table(text, study.name, table_head(header) + "".join(map(table_line, lines)))
    page.write_text(text, encoding="utf-8")
