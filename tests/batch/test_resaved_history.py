"""A history that a spreadsheet has saved again is analysed as the original is."""
import csv
import io
import json

import pytest

import engine
from batch_cases import TINY

NAMES = ["Süd, außen", "東", "西"]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    probes = json.dumps([{"name": name, "at": [0.2 + 0.1 * i]} for i, name in enumerate(NAMES)])
    folder = engine.run(TINY, tmp_path_factory.mktemp("resaved") / "run", f"probes={probes}").folder
    rows = list(csv.reader((folder / "history.csv").read_text(encoding="utf-8").splitlines()))
    report = engine.call("analyze", folder, "--json").stdout
    assert list(json.loads(report)["probes"]) == NAMES
    return folder, rows, report


def saved(rows, mark=".", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([rows[0], *([cell.replace(".", mark) for cell in row] for row in rows[1:])])
    return text.getvalue()


@pytest.mark.parametrize("save", [
    pytest.param(lambda rows: saved(rows, lineterminator="\n").rstrip().encode(), id="no last line end"),
    pytest.param(lambda rows: saved(rows).encode("cp1252", "replace"), id="Windows"),
    pytest.param(lambda rows: saved(rows, lineterminator="\r").encode("mac_roman", "replace"), id="old Mac"),
    pytest.param(lambda rows: saved(rows).encode().decode("latin-1").encode("utf-8-sig"), id="encoded twice"),
    pytest.param(lambda rows: ("sep=;\r\n" + saved(rows, ",", delimiter=";")).encode(), id="semicolons"),
    pytest.param(lambda rows: saved(rows, ",", quoting=csv.QUOTE_ALL).encode(), id="quoted decimal commas"),
    pytest.param(lambda rows: saved(rows, delimiter="\t").encode("utf-16"), id="Unicode text"),
    pytest.param(lambda rows: saved([["note", *row[::-1], ""] for row in rows]).encode(), id="rearranged"),
])
def test_a_resaved_history_is_read_whole(original, save):
    folder, rows, report = original
    (folder / "history.csv").write_bytes(save(rows))
    assert engine.call("analyze", folder, "--json").stdout == report
