"""Rows with named columns."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

from ._errors import printable

if TYPE_CHECKING:
    import pandas

ROWS_SHOWN = 30

# Over the rounding of a coupling that was computed, as by numpy.linspace, or held as a float32.
SAME_NUMBER = 1e-7


class Table:
    """`table[0]` is a row, as a dict, and `table["delta0"]` a column, as a list. A missing value is None."""

    def __init__(self, rows: Iterable[Mapping[str, Any]], columns: Sequence[str] = ()) -> None:
        given = list(rows)
        self.columns = list(dict.fromkeys([*columns, *(name for row in given for name in row)]))
        self._rows = [{name: row.get(name) for name in self.columns} for row in given]

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return map(dict, self._rows)

    @overload
    def __getitem__(self, key: int) -> dict[str, Any]:
        ...

    @overload
    def __getitem__(self, key: str) -> list[Any]:
        ...

    @overload
    def __getitem__(self, key: slice) -> Table:
        ...

    def __getitem__(self, key: int | str | slice) -> dict[str, Any] | list[Any] | Table:
        if isinstance(key, str):
            name = self._column(key)
            return [row[name] for row in self._rows]
        return Table(self._rows[key], self.columns) if isinstance(key, slice) else dict(self._rows[key])

    def where(self, **values: Any) -> Table:
        """The rows with these values, as in `where(observable="y23", alpha_s=0.01, lambda_=-0.42)`."""
        rows = self._rows
        for key, value in values.items():
            name = self._column(key)
            wanted = nearest(value, (row[name] for row in rows))
            rows = [row for row in rows if row[name] == wanted]
        return Table(rows, self.columns)

    def to_pandas(self) -> pandas.DataFrame:
        try:
            import pandas
        except ImportError:
            raise ImportError("to_pandas() needs pandas. Without it, list(table) gives the rows.") from None
        return pandas.DataFrame(self._rows, columns=self.columns)

    def __repr__(self) -> str:
        lines = self._cells()
        widths = [max(map(len, column)) for column in zip(*lines)]
        text = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines if line]
        return "\n".join([*text, self._count()])

    def _repr_html_(self) -> str:
        rows = (
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in line)
            for tag, line in zip(["th"] + ["td"] * ROWS_SHOWN, self._cells())
        )
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table><p>{self._count()}</p>"

    def _cells(self) -> list[list[str]]:
        lines: list[Iterable[Any]] = [self.columns, *(row.values() for row in self._rows[:ROWS_SHOWN])]
        return [[_cell(value) for value in line] for line in lines]

    def _count(self) -> str:
        return f"({f'{ROWS_SHOWN} of ' if len(self) > ROWS_SHOWN else ''}{len(self)} row{'s' * (len(self) != 1)})"

    def _column(self, key: str) -> str:
        """As in a spec, case and underscores do not count: the summary writes alphaS, and the bins alpha_s."""
        for name in [key] if key in self.columns or not self.columns else self.columns:
            if name.replace("_", "").lower() == key.replace("_", "").lower():
                return name
        raise KeyError(f"There is no column {key!r}, only {', '.join(self.columns)}.")


def nearest(value: Any, known: Iterable[Any]) -> Any:
    """The known number that differs from the value by rounding alone, or else the value."""
    if value is None or isinstance(value, str):
        return value
    numbers = {number for number in known if isinstance(number, float)}
    close = [number for number in numbers if math.isclose(number, value, rel_tol=SAME_NUMBER)]
    return min(close, key=lambda number: math.fabs(number - value), default=value)


def _cell(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else printable(value, 40)
