"""Takes the series that a price sheet reads out of a user's files."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core.series import Series
from ...core.table import Table
from ...core.text import Text
from ...core.units import is_base_year
from ...pricesheets.sheet.model import Sheet
from ..extract import every_row
from ..series_sheet import NamedSeries
from ..user_data import DataFile, UserData, merged, naming

_MOST_UNASKED = 12  # series of a file from which the sheet names none


class Taken(NamedTuple):
    name: str
    series: NamedSeries
    notes: list[str]  # the files' titles, and the reader's doubts


def series_for(data: UserData, sheet: Sheet, files: Sequence[DataFile]) -> Iterator[Taken]:
    """Each under the name that the sheet asks for. One name may come on two base years."""
    found: dict[tuple[str, str], dict[DataFile, Series]] = {}
    for file in files:
        table = file.table  # its refusals name the file already
        with naming(file):
            picked = list(_asked_for(table, file.role, sheet, data.wanted)) or list(_all_of(table))
        data.taken[file.name] = len({series.name for _, series in picked})
        if not picked:
            unused = Text(
                "{file}: left out, as the price sheet names none of its series. Use --series.",
                "{file}: ausgelassen, da das Preisblatt keine Reihe daraus nennt. Nehmen Sie "
                "--series.",
                file=file.name,
            )
            data.report.append(unused)
        for name, series in picked:
            base_year = series.stated_unit if is_base_year(series.stated_unit) else ""
            found.setdefault((name, base_year), {})[file] = series
    for (name, _), by_file in found.items():
        parts = list(by_file.items())
        whole = merged(parts)
        keeps_zeros = any(row.options.get("zeros") == "keep" for row in sheet.every_row())
        values = (whole.with_zeros if keeps_zeros else whole).as_monthly
        extract = every_row(values, whole.stated_unit)
        data.note(parts, extract, monthly=whole.is_monthly, role=name)
        doubts = [doubt.text for doubt in whole.doubts]
        data.report += (Text("  warning: {doubt}", "  Warnung: {doubt}", doubt=d) for d in doubts)
        named = NamedSeries(extract.rows, extract.unit, whole.period_months)
        yield Taken(name, named, [*whole.titles[:4], *(doubt.render("de") for doubt in doubts)])


def _asked_for(
    table: Table, role: str, sheet: Sheet, more: Sequence[str]
) -> Iterator[tuple[str, Series]]:
    if role and len(table.choices()) == 1:
        yield role, table.series()
        return
    asked = [(row.series or row.name, row.unit) for row in sheet.every_row() if row.window]
    for wanted, unit in dict.fromkeys([*asked, *((name, "") for name in more)]):
        if table.has(wanted):
            pick = table.pick(wanted, base_year=int(unit[:4]) if is_base_year(unit) else None)
            # A name that only partly fits keeps its heading, so that the workbook warns of it.
            yield wanted if pick.is_whole else pick.heading, pick.series


def _all_of(table: Table) -> Iterator[tuple[str, Series]]:
    """A published method names no series. Nameless values stay nameless."""
    choices = table.choices()
    for choice in choices if len(choices) <= _MOST_UNASKED else ():
        series = table.series(choice)
        yield series.name, series
