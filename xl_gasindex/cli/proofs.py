"""--proof, of calc and recalc"""

import os
import sys
from argparse import Namespace
from collections.abc import Hashable, Sequence
from contextvars import copy_context
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core.errors import GasIndexError, refusal
from ..core.text import Language, Text, say
from ..files.addresses import on_sheet
from ..files.writing import check_suffix, check_target, is_same_file, write_file
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import Function
from ..proof.proof import Proof, prove
from ..proof.sources import Argument
from ..proof.writer import workbook_of
from ..tables.cell.dates import serial_epoch
from ..tables.cell.plain import as_rows, as_text
from .output import print_problems

if TYPE_CHECKING:
    from ..workbook.computed import Computed
    from ..workbook.formula.values import Ref
    from ..workbook.recalc import Recalculation

_EXPLAIN = "GASINDEX_EXPLAIN"
_MOST_CELLS_SHOWN = 12


def check_proof_target(chosen: Namespace, others: Sequence[Path | None]) -> None:
    """`others` are the files that the command reads or writes."""
    target: Path = chosen.proof
    check_suffix(target, ".xlsx")
    for other in filter(None, others):
        if is_same_file(target, other) or target.absolute() == other.absolute():
            raise refusal(
                "The proof would replace {path}, which this command uses. Choose another name.",
                "Der Nachweis würde {path} ersetzen, und diese Datei braucht der Befehl. Wählen "
                "Sie einen anderen Namen.",
                path=other,
            )
    check_target(target, overwrite=chosen.force)


def prove_call(
    chosen: Namespace, function: Function, given: Sequence[Any], words: Sequence[str]
) -> None:
    """A program that reads the figure, the CSV or the JSON gets no more than without a proof."""
    arguments = [_from_word(word, value) for word, value in zip(words, given, strict=True)]
    _write(chosen, [prove(function, given, arguments)], announces=sys.stdout.isatty())


def prove_workings(chosen: Namespace, recalculation: "Recalculation") -> bool:
    """Those on sheets that can be seen come first. False if one of them has no proof."""
    lang: Language = chosen.lang
    book = recalculation.book
    spills = [c for c in recalculation.computed if c.source and c.source.function == _EXPLAIN]
    results: dict[object, Hashable] = {
        (c.sheet, c.area): _call(c.source.function, c.source.ranges, c.source.arguments)
        for c in recalculation.computed
        if c.source and c.area.shape == (1, 1)
    }
    context = copy_context()
    context.run(serial_epoch.set, book.epoch)
    proofs, problems, seen = [], [], set()
    for computed in sorted(spills, key=lambda c: (c.sheet in book.hidden, _is_of_shares(c))):
        said = computed.source
        if said is None or id(said.outcome) in seen:
            continue
        seen.add(id(said.outcome))
        arguments = [
            _from_cells(ref, value)._replace(call=results.get(ref))
            for ref, value in zip(said.ranges, said.arguments, strict=True)
        ]
        title = f"{recalculation.package.name}, {computed.place}"
        try:
            proof = context.run(
                prove,
                FUNCTIONS[_EXPLAIN],
                said.arguments,
                arguments,
                lang="de" if lang == "de" else None,
                title=title,
            )
            proof.call = _call(proof.method.name, said.ranges[1:], said.arguments[1:])
            proofs.append(proof)
        except GasIndexError as error:
            problems.append((computed, say(error.reason, "de" if lang == "de" else error.lang)))
    # Templates try calls out on hidden sheets, so their refusals count only if nothing is left.
    told = [(c.place, why) for c, why in problems if not proofs or c.sheet not in book.hidden]
    print_problems(say(Text("No proof for:", "Kein Nachweis für:"), lang), told)
    if not proofs:
        raise refusal(
            "{name} spills no working that has a figure, so no proof is written. Put "
            "GASINDEX_EXPLAIN in a cell for each figure that needs one.",
            "{name} gibt keinen Nachweis mit einer Zahl aus, es wird also keine Datei geschrieben. "
            "Setzen Sie für jede Zahl, die einen braucht, GASINDEX_EXPLAIN in eine Zelle.",
            name=recalculation.package.name,
        )
    _write(chosen, proofs, announces=True)
    return not told


def _is_of_shares(computed: "Computed") -> bool:
    """They only comment on a price, so the price is the first result."""
    return bool(computed.source and "SHARES" in str(computed.source.arguments[:1]).upper())


def _call(name: str, ranges: Sequence["Ref | None"], arguments: Sequence[Any]) -> Hashable:
    """Without its options: a working's often differ in their language, and not in the figure."""
    given = zip(FUNCTIONS[name].parameters[:-1], ranges, arguments, strict=False)
    return name, *(ref or repr(value) for _, ref, value in given if value is not None)


def _write(chosen: Namespace, proofs: Sequence[Proof], *, announces: bool) -> None:
    lang: Language = chosen.lang
    write_file(chosen.proof, workbook_of(proofs), overwrite=chosen.force)
    if announces:
        print(say(Text("Wrote {target}", "Geschrieben: {target}", target=chosen.proof), lang))
    doubts = [
        (say(proof.title or proof.method.name, lang), doubt.render(lang))
        for proof in proofs
        for doubt in proof.doubts
    ]
    print_problems(say(Text("Warnings:", "Warnungen:"), lang), doubts)


def _from_word(word: str, value: Any) -> Argument:
    """A proof is passed on, so it names a file without its folder."""
    is_file = not isinstance(value, str | None) and os.path.exists(word)  # noqa: PTH110 (it never raises)
    return Argument(Path(word).name, Path(word).name) if is_file else Argument(word)


def _from_cells(ref: "Ref | None", value: Any) -> Argument:
    if ref:
        sheet = Text("Sheet {title}", "Blatt {title}", title=ref.sheet)
        return Argument(on_sheet(ref.sheet, str(ref.area)), sheet, ref.area.top)
    cells = [cell for row in as_rows(value) for cell in row]
    shown = "; ".join(map(as_text, cells[:_MOST_CELLS_SHOWN]))
    return Argument(shown + ("; …" if cells[_MOST_CELLS_SHOWN:] else ""))
