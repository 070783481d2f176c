"""DataFrames and Series as cells, for the one reader."""

from typing import Any

import pandas as pd


def frame_rows(data: "pd.DataFrame | pd.Series[Any]") -> list[list[Any]]:
    """Headings first. An index of dates or labels counts as a column; row numbers do not."""
    frame = data.to_frame(data.name or "value") if isinstance(data, pd.Series) else data
    index = frame.index
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    named = [level for level in levels if level.name or not pd.api.types.is_integer_dtype(level)]
    headings: list[Any] = [level.name for level in named]
    columns = [_cells(level) for level in named]
    for place, heading in enumerate(frame.columns):
        parts = heading if isinstance(heading, tuple) else (heading,)
        labels = [plain(part) for part in parts if not str(part).startswith("Unnamed: ")]
        headings.append(labels[0] if len(labels) == 1 else " ".join(map(str, labels)))
        columns.append(_cells(frame.iloc[:, place]))
    rows = [list(row) for row in zip(*columns, strict=True)]
    return rows if frame.columns.equals(pd.RangeIndex(frame.shape[1])) else [headings, *rows]


def _cells(column: Any) -> list[Any]:
    # A float32 19.223 is 19.2229995… as a float64, and only its text keeps the digits meant.
    values = column.astype(str) if str(column.dtype).lower() == "float32" else column
    pairs = zip(values.tolist(), pd.isna(column).tolist(), strict=True)
    return [None if missing else plain(value) for value, missing in pairs]


def plain(value: Any) -> Any:
    if isinstance(value, pd.Period):
        return _period_label(value)
    if isinstance(value, pd.Timestamp) and value.tzinfo and not value.utcoffset():
        return value.isoformat()  # in UTC, our midnight lies on the evening before
    if isinstance(value, pd.Timestamp):
        may_be_utc = not value.tzinfo and value.hour >= 22
        return value.to_pydatetime(warn=False) if may_be_utc else value.date()
    return value


def _period_label(period: pd.Period) -> str:
    """pandas numbers the quarters and years of a business year by that year."""
    if period.freqstr[0] not in "QYA" or period.freqstr.endswith("DEC"):
        return str(period)
    return f"{period.start_time:%Y-%m-%d} - {period.end_time:%Y-%m-%d}"
