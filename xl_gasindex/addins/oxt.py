"""Builds the extension for LibreOffice Calc from the declarations."""

import io
import json
import re
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib.metadata import distribution
from importlib.resources import files
from xml.sax.saxutils import escape

from ..core.text import Text, say
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import Function, Parameter, Takes
from ..version import __version__
from ..workbook.bundle import sources
from .calc.names import SERVICE

FILE_NAME = "xl-gasindex.oxt"

# All extensions share one Python. Under a name of its own, ours meets no other copy.
_PACKAGE = "xl_gasindex_in_calc"
_IDENTIFIER = "xl-gasindex.calc"  # by which a newer version replaces this one
_JOB = f"{SERVICE}.Opened"
_DATEUTIL_IMPORT = re.compile(r"^from dateutil\.(\w+) import", re.M)
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_SUMMARY = Text(
    "Worksheet functions for gas price indices and district-heating price sheets. The workbooks "
    "of xl-gasindex compute when they are opened.",
    "Tabellenfunktionen für Gaspreisindizes und Fernwärme-Preisblätter. Die Arbeitsmappen von "
    "xl-gasindex rechnen, sobald sie geöffnet werden.",
)
_MEDIA_TYPES = {
    "functions.idl": "uno-typelibrary;type=RDB",  # LibreOffice reads the source form too
    "gasindex.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
    "Jobs.xcu": "configuration-data",
}


def build_extension() -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in extension_parts().items():
            entry = zipfile.ZipInfo(name)  # dated 1980, so that a build is reproducible
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def extension_parts() -> dict[str, str]:
    return {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _description(),
        "description-en.txt": _SUMMARY.render("en"),
        "description-de.txt": _SUMMARY.render("de"),
        "functions.idl": _interface(),
        "functions.json": json.dumps(list(FUNCTIONS)),
        "gasindex.components": _components(),
        "CalcAddIns.xcu": _wizard(),
        "Jobs.xcu": _job(),
        **_code(),
    }


def _code() -> dict[str, str]:
    own = (files("xl_gasindex") / "addins" / "calc").iterdir()
    code = sources() | {"/addins/__init__.py": ""}
    code |= {f"/addins/calc/{f.name}": f.read_text("utf-8") for f in own if f.name.endswith(".py")}
    del code["/udfs.py"]  # the only one that needs xlwings
    entry = code.pop("/addins/calc/component.py")
    code |= _dateutil({m for source in code.values() for m in _DATEUTIL_IMPORT.findall(source)})
    return {"component.py": entry} | {
        f"pythonpath/{_PACKAGE}{path}": _DATEUTIL_IMPORT.sub(
            rf"from {_PACKAGE}.dateutil.\1 import", code[path]
        )
        for path in sorted(code)
    }


def _dateutil(modules: Iterable[str]) -> dict[str, str]:
    """The modules that we import and those that they import, with their licence."""
    found = {"__init__.py": "", "LICENSE": _file_of("python-dateutil", "LICENSE")}
    waiting = list(modules)
    while waiting:
        name = f"{waiting.pop()}.py"
        source = (files("dateutil") / name).read_text("utf-8")
        if "from six import" in source:  # up to dateutil 2
            source = source.replace("from six import", "from .six import")
            six = _file_of("six", "six.py")
            found |= {"six.py": six, "LICENSE-six": _file_of("six", "LICENSE")}
        found[name] = source
        imported = re.findall(r"^from \.(\w+) import", source, re.M)
        waiting += (module for module in imported if f"{module}.py" not in found)
    return {f"/dateutil/{name}": text for name, text in found.items()}


def _file_of(project: str, name: str) -> str:
    installed = distribution(project).files or []
    return next(file for file in installed if file.name.startswith(name)).read_text("utf-8")


def _manifest() -> str:
    entries = "".join(
        f'  <manifest:file-entry manifest:full-path="{name}" '
        f'manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, kind in _MEDIA_TYPES.items()
    )
    return (
        f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n'
        f"{entries}</manifest:manifest>\n"
    )


def _description() -> str:
    return f"""{_XML}<description xmlns="http://openoffice.org/extensions/description/2006"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="{_IDENTIFIER}"/>
  <version value="{__version__}"/>
  <display-name><name lang="en">xl-gasindex</name></display-name>
  <extension-description>
    <src lang="en" xlink:href="description-en.txt"/>
    <src lang="de" xlink:href="description-de.txt"/>
  </extension-description>
</description>
"""


def _interface() -> str:
    """Python can return a table only where the result is declared as one, so all results are."""
    methods = []
    for function in FUNCTIONS.values():
        # IDL allows an underscore only in a name that starts with a capital.
        parameters = "".join(f", [in] any {p.name.upper()}" for p in _parameters(function))
        methods.append(
            f"    sequence< sequence<any> > {function.name}"
            f"([in] com::sun::star::beans::XPropertySet document{parameters});\n"
        )
    return f"module {SERVICE} {{\n  interface XFunctions {{\n{''.join(methods)}  }};\n}};\n"


def _parameters(function: Function) -> Sequence[Parameter]:
    """Repeating ones are spelled out: in an array, Calc would pass their ranges cell by cell."""
    *fixed, last = function.parameters
    if last.takes is not Takes.ARGUMENTS:
        return function.parameters
    most = max(len(other.parameters) for other in FUNCTIONS.values()) + 2  # CHECK inside EXPLAIN
    return [*fixed, *(replace(last, name=f"argument{n}") for n in range(1, most + 1))]


def _components() -> str:
    implementations = "".join(
        f'    <implementation name="{name}"><service name="{name}"/></implementation>\n'
        for name in (SERVICE, _JOB)
    )
    return f"""{_XML}<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="component.py">
{implementations}  </component>
</components>
"""


def _wizard() -> str:
    functions = _node("AddInFunctions", *map(_described, FUNCTIONS.values()), new=False)
    return _configuration("CalcAddIns", _node("AddInInfo", _node(SERVICE, functions), new=False))


def _described(function: Function) -> str:
    parameters = (
        _node(p.name.upper(), _localised("DisplayName", p.name), _localised("Description", p.help))
        for p in _parameters(function)
    )
    return _node(
        function.name,
        _localised("DisplayName", function.name),
        _localised("Description", function.help),
        _localised("CompatibilityName", function.name),
        _property("Category", "Add-In"),
        _node("Parameters", *parameters, new=False),
    )


def _job() -> str:
    job = _node(
        _JOB,
        _property("Service", _JOB),
        _property("Context", "com.sun.star.sheet.SpreadsheetDocument"),
    )
    events = (
        f'<node oor:name="{event}" oor:op="fuse">{_node("JobList", _node(_JOB), new=False)}</node>'
        for event in ("OnLoadFinished", "OnLoad")
    )
    return _configuration(
        "Jobs", _node("Jobs", job, new=False), _node("Events", *events, new=False)
    )


def _configuration(name: str, *nodes: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:package="org.openoffice.Office" oor:name="{name}">\n{"".join(nodes)}'
        "</oor:component-data>\n"
    )


def _node(name: str, *children: str, new: bool = True) -> str:
    operation = ' oor:op="replace"' if new else ""
    return f'<node oor:name="{name}"{operation}>\n{"".join(children)}</node>\n'


def _property(name: str, value: str) -> str:
    return f'<prop oor:name="{name}"><value>{escape(value)}</value></prop>\n'


def _localised(name: str, text: Text | str) -> str:
    english, german = escape(say(text, "en")), escape(say(text, "de"))
    return (
        f'<prop oor:name="{name}"><value xml:lang="en-US">{english}</value>'
        f'<value xml:lang="de">{german}</value></prop>\n'
    )
