"""A workbook's requirements.txt, which xlwings Lite installs at each start."""

import re

XLWINGS_VERSION = "0.37.8"
PYODIDE_VERSION = "0.27.5"

_DATEUTIL = "python-dateutil==2.9.0.post0"
# Lite resolves what is not pinned anew at each start, so one bad release would stop the workbook.
_REQUIRED = f"""\
xlwings=={XLWINGS_VERSION}  # required
python-dotenv==1.1.0  # required
pyodide-http=={{http}}  # required
black==25.1.0  # required
"""
# Without a list of its own, a workbook gets these too. The first two come with Pyodide, whose
# version fixes theirs.
_BY_DEFAULT = "pandas\nmatplotlib\nseaborn==0.13.2\n"
_OF_FIRST_RELEASE = """\
xlwings==0.37.8  # required
python-dotenv==1.1.0  # required
pyodide-http  # required
black  # required
python-dateutil
"""


def with_ours(listed: str, pyodide: str, *, has_own_code: bool) -> str:
    """A list that the user wrote stays as it is, but for what our functions need."""
    http = "0.2.1" if pyodide.startswith("0.27.") else "0.2.2"  # the one that it comes with
    ours = f"{_REQUIRED.format(http=http)}{_DATEUTIL}\n"
    if not listed.strip() or listed == _OF_FIRST_RELEASE:
        return ours + (_BY_DEFAULT if has_own_code else "")
    if listed.startswith(_OF_FIRST_RELEASE):
        return ours + listed.removeprefix(_OF_FIRST_RELEASE)
    if re.search(r"^\s*python[-_.]dateutil\b", listed, re.M | re.I):
        return listed
    return listed.rstrip("\n") + f"\n{_DATEUTIL}\n"
