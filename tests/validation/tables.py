"""Reads CSV files of numbers: histories and measurements."""
import csv
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Table = dict[str, Array]


class BadTable(Exception):
    """A file is not the table that it should be."""


def read_table(path: Path, columns: tuple[str, ...] = ()) -> Table:
    """The columns that are asked for, or else all, by name."""
    try:
        with open(path, newline="", encoding="utf-8-sig") as file:
            header, *rows = filter(None, csv.reader(file))
        cells = np.array(rows, dtype=str).reshape(len(rows), len(header)).T
        table = {name: values.astype(float) for name, values in zip(header, cells) if name in columns or not columns}
    except (OSError, ValueError) as error:
        raise BadTable(f"{path} cannot be read as a header with rows of numbers: {error}") from error
    if not rows or not set(columns) <= set(table):
        raise BadTable(f"{path} needs rows of numbers under the columns {', '.join(columns)}")
    return table
