"""Proofs as the bytes of an xlsx file."""

from collections.abc import Sequence

from ..files.addresses import on_sheet
from . import words
from .book import Book
from .proof import Proof
from .sheet import RESULT, ProofSheet
from .table_sheet import TableSheet


def workbook_of(proofs: Sequence[Proof]) -> bytes:
    """The first one's result is called Result, the second's Result_2, and so on."""
    book = Book(proofs[0].lang)
    for number, proof in enumerate(proofs, 1):
        title, table = words.SHEET.render(proof.lang), words.TABLE.render(proof.lang)
        if len(proofs) > 1:
            title, table = f"{number} {proof.method.name}", f"{number} {table}"
        page = ProofSheet(book, title, proof).page
        name = "Result" if number == 1 else f"Result_{number}"
        book.workbook.define_name(name, f"={on_sheet(page.name, RESULT)}")
        if proof.table:
            TableSheet(book, table, proof, proof.table, page)
    return book.to_bytes()
