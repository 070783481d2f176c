"""Proofs as the bytes of an xlsx file."""

from collections.abc import Sequence

from ..files.addresses import on_sheet
from . import words
from .book import Book
from .proof import Proof
from .sheet import RESULT, Link, ProofSheet
from .table_sheet import TableSheet


def workbook_of(proofs: Sequence[Proof]) -> bytes:
    """The first one's result is called Result, the second's Result_2, and so on."""
    book = Book(proofs[0].lang)
    titles = [f"{number} {proof.method.name}" for number, proof in enumerate(proofs, 1)]
    titles = titles if len(proofs) > 1 else [words.SHEET.render(proofs[0].lang)]
    links = {
        proof.call: Link(title, proof.result.node.value)
        for proof, title in zip(proofs, titles, strict=True)
        if proof.call
    }
    for number, (proof, title) in enumerate(zip(proofs, titles, strict=True), 1):
        table = words.TABLE.render(proof.lang)
        table = f"{number} {table}" if len(proofs) > 1 else table
        page = ProofSheet(book, title, proof, links).page
        name = "Result" if number == 1 else f"Result_{number}"
        book.workbook.define_name(name, f"={on_sheet(page.name, RESULT)}")
        if proof.table:
            TableSheet(book, table, proof, proof.table, page)
    return book.to_bytes()
