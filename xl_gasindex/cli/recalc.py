"""xl-gasindex recalc"""

from argparse import Namespace
from pathlib import Path

from ..core.errors import GasIndexError
from ..files.package import Package
from ..files.writing import check_suffix, check_target, is_same_file, write_file
from ..workbook.recalc import Recalculation
from .output import print_problems
from .results import print_results


def run(chosen: Namespace) -> int:
    target: Path | None = chosen.output
    if chosen.values and not target:
        raise GasIndexError("--values writes a copy. Name it with -o OUT.xlsx.")
    # Fresh results may replace stale ones in the same file, but values would replace formulas.
    overwrite = chosen.force or bool(
        target and not chosen.values and is_same_file(target, chosen.book)
    )
    if target:
        check_suffix(target, chosen.book.suffix)
        check_target(target, overwrite=overwrite)
    recalculation = Recalculation(Package.open(chosen.book))
    if target:
        _protect_excels_results(recalculation, target, forced=chosen.force)
        from ..workbook.store import with_results, with_values  # not needed merely to print

        package = with_values(recalculation) if chosen.values else with_results(recalculation)
        write_file(target, package.to_bytes(), overwrite=overwrite)
    print_results(recalculation, workings=chosen.explain)
    if target:
        print(f"Wrote {target}")
    failures = recalculation.failures()
    print_problems("Warnings:", recalculation.warnings())
    print_problems("Failed:", failures)
    return 1 if failures else 0


def _protect_excels_results(recalculation: Recalculation, target: Path, *, forced: bool) -> None:
    lost = next((computed for computed in recalculation.computed if computed.beyond), None)
    if lost and target.exists() and not forced:
        raise GasIndexError(
            f"{target} would lose the result that Excel stored in {lost.place}: {lost.beyond}. "
            "Write to another file, or add --force."
        )
