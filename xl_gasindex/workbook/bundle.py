"""Our block in a workbook's main.py, generated from the package's own modules."""

import base64
import bz2
import json
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from ..core.errors import refusal
from ..functions.catalogue import FUNCTIONS
from ..version import __version__

# The code is an Office document setting. Microsoft gives 2 MB as its limit, and 1 MB has failed.
MOST_CHARACTERS = 400_000

_MODULES = ("__init__.py", "version.py", "udfs.py")
_PACKAGES = ("core", "tables", "arguments", "methods", "pricesheets", "functions")
_BEGIN, _END = "# >>> xl-gasindex", "# <<< xl-gasindex"
_BLOCK = re.compile(rf"^{_BEGIN} (?P<version>\S+).*?^{_END}[^\n]*\n?", re.M | re.S)
_HEAD = """\
{begin} {version}
# Worksheet functions for gas price indices and district-heating price clauses.
# `xl-gasindex attach` writes this block and replaces it on an update, so keep
# your own code outside it. It uses neither the network nor files.
#
{signatures}
#
# The text at the end is the package's source code, as JSON, bz2 and base64.
"""


def sources() -> dict[str, str]:
    """What travels inside a workbook, by its path in the package."""
    root = files("xl_gasindex")
    paths = [*_MODULES, *(path for package in _PACKAGES for path in _modules_in(package))]
    return {f"/{path}": root.joinpath(*path.split("/")).read_text("utf-8") for path in paths}


def _modules_in(package: str) -> Iterator[str]:
    entries = files("xl_gasindex").joinpath(*package.split("/")).iterdir()
    for entry in sorted(entries, key=lambda entry: entry.name):
        if entry.is_dir():
            yield from _modules_in(f"{package}/{entry.name}")
        elif entry.name.endswith(".py"):
            yield f"{package}/{entry.name}"


@cache
def block() -> str:
    packed = base64.b64encode(
        bz2.compress(json.dumps(sources(), ensure_ascii=False).encode())
    ).decode()
    loader = (files("xl_gasindex") / "workbook" / "loader.py").read_text("utf-8")
    signatures = (
        f"#   {function.signature}".replace("…", "...") for function in FUNCTIONS.values()
    )
    names = [name.lower() for name in FUNCTIONS]
    return "\n".join(
        (
            _HEAD.format(begin=_BEGIN, version=__version__, signatures="\n".join(signatures)),
            loader[loader.index("def _load") :],
            '_xl_gasindex = _load_xl_gasindex("""',
            *textwrap.wrap(packed, 1000),
            '""")',
            *(f'{name} = _xl_gasindex["{name}"]' for name in names),
            f"{_END}\n",
        )
    )


def with_block(code: str) -> str:
    """The user's code with our block in its old place, or at the end."""
    found = _find(code)
    if found is None:
        return f"{code}\n\n{block()}" if code.strip() else block()
    if _numbers(found["version"]) > _numbers(__version__):
        raise refusal(
            "The workbook carries xl-gasindex {carried}, which is newer than this {version}. "
            "Update the command line tool first.",
            "Die Mappe enthält xl-gasindex {carried}, also eine neuere Version als diese "
            "{version}. Aktualisieren Sie zuerst das Programm.",
            carried=found["version"],
            version=__version__,
        )
    return code[: found.start()] + block() + code[found.end() :]


def without_block(code: str) -> str:
    found = _find(code)
    return code[: found.start()] + code[found.end() :] if found else code


def _find(code: str) -> re.Match[str] | None:
    marks = [len(re.findall(f"^{mark}", code, re.M)) for mark in (_BEGIN, _END)]
    found = _BLOCK.search(code)
    if marks != ([1, 1] if found else [0, 0]):
        raise refusal(
            "In the workbook's main.py, the lines '{begin}' and '{end}' no longer enclose one "
            "block. Delete what is left of it in xlwings Lite's editor, and try again.",
            "In der main.py der Mappe umschließen die Zeilen „{begin}“ und „{end}“ keinen Block "
            "mehr. Löschen Sie seine Reste im Editor von xlwings Lite, und versuchen Sie es "
            "erneut.",
            begin=_BEGIN,
            end=_END,
        )
    return found


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]
