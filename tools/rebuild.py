"""Rebuilds what is generated from the source: the workbooks, the extension, docs/functions.md."""

from pathlib import Path

from xl_gasindex.addins import oxt
from xl_gasindex.files.writing import write_file
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.templates import TEMPLATES
from xl_gasindex.templates.build import build_template
from xl_gasindex.workbook.bundle import MOST_CHARACTERS, block

ROOT = Path(__file__).parent.parent
REFERENCE = ROOT / "docs" / "functions.md"
EXTENSION = ROOT / "addins" / oxt.FILE_NAME
MARK = "<!-- From here on, tools/rebuild.py generates this page from the declarations. -->"


def reference() -> str:
    """The page's own head, then a section for each function."""
    lines = [REFERENCE.read_text("utf-8").partition(MARK)[0] + MARK]
    for function in FUNCTIONS.values():
        lines += ["", f"## {function.name}", "", f"`{function.signature}`"]
        lines += ["", function.help.render("en"), "", "| Argument | Meaning |", "|---|---|"]
        lines += (
            f"| `{p.name}` | {p.help.render('en')} |"
            for p in function.parameters
            if p.name != "options"
        )
    return "\n".join(lines) + "\n"


def main() -> None:
    for name in TEMPLATES:
        built = build_template(name)
        if built.failures or built.warnings:
            raise SystemExit(f"{name}: {built.failures + built.warnings}")
        write_file(ROOT / "workbooks" / f"{name}.xlsx", built.data, overwrite=True)
    EXTENSION.parent.mkdir(exist_ok=True)
    write_file(EXTENSION, oxt.build_extension(), overwrite=True)
    write_file(REFERENCE, reference().encode(), overwrite=True)
    print(f"The embedded code has {len(block()):,} of {MOST_CHARACTERS:,} characters.")


if __name__ == "__main__":
    main()
