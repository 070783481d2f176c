"""xl-gasindex recalc"""

import sys
from argparse import Namespace
from pathlib import Path

from ..core.errors import refusal
from ..core.text import Text, say
from ..files.package import Package
from ..files.writing import check_suffix, check_target, is_same_file, write_file
from ..workbook.recalc import Recalculation
from .changes import print_changes, print_kept
from .output import print_problems
from .results import print_results


def run(chosen: Namespace) -> int:
    target: Path | None = chosen.output
    lang = chosen.lang
    if chosen.values and not target:
        raise refusal(
            "--values writes a copy. Name it with -o OUT.xlsx.",
            "--values schreibt eine Kopie. Geben Sie ihren Namen mit -o OUT.xlsx an.",
        )
    in_place = bool(target and is_same_file(target, chosen.book))
    # Fresh results may replace stale ones in the same file, but values would replace formulas.
    overwrite = chosen.force or (in_place and not chosen.values)
    if target:
        check_suffix(target, chosen.book.suffix)
        check_target(target, overwrite=overwrite)
    if chosen.proof:
        from . import proofs  # XlsxWriter loads only when it is needed

        proofs.check_proof_target(chosen, [chosen.book, target])
    recalculation = Recalculation(Package.open(chosen.book))
    failures = recalculation.failures(lang)
    is_withheld = in_place and bool(failures)
    if target and not is_withheld:
        from ..workbook.store import with_results, with_values  # not needed merely to print

        package = with_values(recalculation) if chosen.values else with_results(recalculation)
        write_file(target, package.to_bytes(), overwrite=overwrite)
    print_results(recalculation, lang, workings=chosen.explain)
    print_changes(recalculation, lang, workings=chosen.explain)
    print_kept(recalculation, lang)
    if target and not is_withheld:
        print(say(Text("Wrote {target}", "Geschrieben: {target}", target=target), lang))
    print_problems(say(Text("Warnings:", "Warnungen:"), lang), recalculation.warnings(lang))
    print_problems(say(Text("Failed:", "Fehlgeschlagen:"), lang), failures)
    if recalculation.needs_excel:
        advice = Text(
            "Open the workbook in Excel, let it calculate, and save it. Then run recalc again.",
            "Öffnen Sie die Mappe in Excel, lassen Sie sie berechnen, und speichern Sie. Führen "
            "Sie dann recalc erneut aus.",
        )
        print(say(advice, lang), file=sys.stderr)
    is_proved = not chosen.proof or proofs.prove_workings(chosen, recalculation)
    if is_withheld:
        raise refusal(
            "{target} is left as it was, because cells failed. Give -o another name for a copy "
            "that shows them.",
            "{target} bleibt unverändert, weil Zellen fehlgeschlagen sind. Mit einem anderen Namen "
            "nach -o erhalten Sie eine Kopie, die sie zeigt.",
            target=target,
        )
    return 1 if failures or not is_proved else 0
