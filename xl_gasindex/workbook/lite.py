"""The parts in which xlwings Lite keeps a workbook's code."""

import json
from itertools import count

from lxml import etree

from ..core.errors import refusal
from ..files.package import OFFICE_RELATIONSHIPS, Element, Package, child, remove
from ..functions.catalogue import FUNCTIONS
from .bundle import with_block, without_block
from .formulas import LITE_PREFIX
from .requirements import PYODIDE_VERSION, with_ours

_STORE_ID = "wa200008175"
_WEB_EXTENSION = "http://schemas.microsoft.com/office/webextensions/webextension/2010/11"
_TASK_PANES = "http://schemas.microsoft.com/office/webextensions/taskpanes/2010/11"
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/main"
_RELATION = "http://schemas.microsoft.com/office/2011/relationships"
_HAS_FUNCTIONS = "{D87F86FE-615C-45B5-9D79-34F1136793EB}"
_FUNCTION_LIST = "{7C84B067-C214-45C3-A712-C9D94CD141B2}"
_REFERENCE = f'<we:reference id="{_STORE_ID}" version="1.0.0.0" store="en-US" storeType="OMEX"/>'
_EMPTY_EXTENSION = (
    f'<we:webextension xmlns:we="{_WEB_EXTENSION}" id="{{6F1B7C52-3A94-4D0E-9B57-C2E8A41D7F36}}">'
    f"{_REFERENCE}<we:alternateReferences>{_REFERENCE}</we:alternateReferences>"
    "<we:properties/><we:bindings/><we:snapshot/></we:webextension>"
)
_DEFAULTS = {"pyodideVersion": PYODIDE_VERSION, "addinVersion": "1.0.0.0-17"}
_SETTINGS, _START_WITH_FILE = "xlwingsSettingsWorkbook", '{"startupBehavior":"taskpane"}'
_FUNCTION_IDS = [LITE_PREFIX + name for name in FUNCTIONS]


def main_py(package: Package) -> str:
    part = _lite_part(package)
    return _get(package.xml(part), "main.py") if part else ""


def embed_functions(package: Package) -> None:
    part = _lite_part(package) or _add_lite_part(package)
    root = package.xml(part)
    before = etree.tostring(root)
    _set(root, "main.py", with_block(_get(root, "main.py")))
    for name, value in _DEFAULTS.items():
        if _property(root, name) is None:
            _set(root, name, value)
    listed, pyodide = _get(root, "requirements.txt"), _get(root, "pyodideVersion")
    _set(root, "requirements.txt", with_ours(listed, pyodide, has_own_code=_has_own_code(root)))
    if _property(root, _SETTINGS) is None:  # or the user has chosen
        _new_property(root, _SETTINGS).set("value", _START_WITH_FILE)
        _show_pane(package, part)
    _in_extension(root, _HAS_FUNCTIONS, "containsCustomFunctions").set("val", "1")
    listing = _in_extension(root, _FUNCTION_LIST, "customFunctionIdList")
    known = {entry.text for entry in listing}
    for function_id in _FUNCTION_IDS:
        if function_id not in known:
            child(listing, "customFunctionIds").text = function_id
    if etree.tostring(root) != before:
        package.set_xml(part, root)


def remove_functions(package: Package) -> None:
    """Lite's part goes too, unless it holds code of the user's."""
    part = _lite_part(package)
    if part is None:
        _drop_orphaned_panes(package)
        return
    root = package.xml(part)
    if _has_own_code(root):
        _set(root, "main.py", without_block(_get(root, "main.py")))
        for entry in [e for e in root.iter("{*}customFunctionIds") if e.text in _FUNCTION_IDS]:
            remove(entry)
        package.set_xml(part, root)
        return
    panes_part, panes, own_panes = _panes_of(package, part)
    for pane in own_panes:
        remove(pane)
    package.set_xml(panes_part, panes)
    package.remove_part(part, source=panes_part)
    if not len(panes):
        package.remove_part(panes_part, source="")


def _has_own_code(root: Element) -> bool:
    names = [entry.get("name", "") for entry in root.iter("{*}property")]
    in_other_files = any(name.endswith(".py") and name != "main.py" for name in names)
    return in_other_files or bool(without_block(_get(root, "main.py")).strip())


def _panes_of(package: Package, part: str) -> tuple[str, Element, list[Element]]:
    """The part that lists the task panes, its root, and the panes of this add-in."""
    (panes_part, *_) = package.related("", "webextensiontaskpanes")
    ids = {r.id for r in package.relationships(panes_part) if r.part == part}
    panes, key = package.xml(panes_part), f"{{{OFFICE_RELATIONSHIPS}}}id"
    return panes_part, panes, [pane for pane in panes if any(r.get(key) in ids for r in pane)]


def _show_pane(package: Package, part: str) -> None:
    panes_part, panes, own_panes = _panes_of(package, part)
    for pane in own_panes:
        pane.set("visibility", "1")
    package.set_xml(panes_part, panes)


def _drop_orphaned_panes(package: Package) -> None:
    """LibreOffice keeps the list of task panes, but not the add-ins that it points to."""
    for panes_part in package.related("", "webextensiontaskpanes"):
        if not package.related(panes_part, "webextension"):
            package.remove_part(panes_part, source="")


def _lite_part(package: Package) -> str | None:
    for panes in package.related("", "webextensiontaskpanes")[:1]:
        for part in package.related(panes, "webextension"):
            references = package.xml(part).iter("{*}reference")
            if any(reference.get("id", "").lower() == _STORE_ID for reference in references):
                return part
    return None


def _add_lite_part(package: Package) -> str:
    _drop_orphaned_panes(package)
    panes_part = next(iter(package.related("", "webextensiontaskpanes")), "")
    if not panes_part:
        panes_part = "xl/webextensions/taskpanes.xml"
        package.add_part(
            panes_part,
            etree.fromstring(f'<wetp:taskpanes xmlns:wetp="{_TASK_PANES}"/>'),
            "application/vnd.ms-office.webextensiontaskpanes+xml",
            source="",
            relation=f"{_RELATION}/webextensiontaskpanes",
        )
    names = (f"xl/webextensions/webextension{number}.xml" for number in count(1))
    part = next(name for name in names if name not in package.parts)
    relationship = package.add_part(
        part,
        etree.fromstring(_EMPTY_EXTENSION),
        "application/vnd.ms-office.webextension+xml",
        source=panes_part,
        relation=f"{_RELATION}/webextension",
    )
    panes = package.xml(panes_part)
    pane = child(
        panes, "taskpane", {"dockstate": "right", "visibility": "0", "width": "350", "row": "0"}
    )
    reference = etree.SubElement(
        pane, f"{{{_TASK_PANES}}}webextensionref", nsmap={"r": OFFICE_RELATIONSHIPS}
    )
    reference.set(f"{{{OFFICE_RELATIONSHIPS}}}id", relationship)
    package.set_xml(panes_part, panes)
    return part


def _property(root: Element, name: str) -> Element | None:
    return next((entry for entry in root.iter("{*}property") if entry.get("name") == name), None)


def _get(root: Element, name: str) -> str:
    entry = _property(root, name)
    try:
        value = "" if entry is None else json.loads(entry.get("value", '""'))
    except ValueError:
        value = None
    if not isinstance(value, str):
        raise refusal(
            "The workbook's {name} is stored in a form that this version does not know, so it is "
            "left as it is. Open and save the workbook with xlwings Lite, and try again.",
            "{name} ist in der Mappe in einer Form gespeichert, die diese Version nicht kennt, und "
            "bleibt unverändert. Öffnen und speichern Sie die Mappe mit xlwings Lite, und "
            "versuchen Sie es erneut.",
            name=name,
        )
    return value


def _set(root: Element, name: str, value: str) -> None:
    entry = _property(root, name)
    if entry is None:
        entry = _new_property(root, name)
    elif _get(root, name) == value:
        return
    entry.set("value", json.dumps(value))


def _new_property(root: Element, name: str) -> Element:
    properties = root.find("{*}properties")
    if properties is None:
        properties = child(root, "properties")
        root.insert(1 + len(root.findall("{*}alternateReferences")), properties)
    return child(properties, "property", {"name": name})


def _in_extension(root: Element, uri: str, name: str) -> Element:
    found = root.find(f"{{*}}extLst/{{*}}ext/{{*}}{name}")
    if found is not None:
        return found
    extensions = root.find("{*}extLst")
    if extensions is None:
        extensions = child(root, "extLst")
    extension = etree.SubElement(
        extensions, f"{{{_DRAWING}}}ext", {"uri": uri}, nsmap={"a": _DRAWING}
    )
    return etree.SubElement(extension, f"{{{_WEB_EXTENSION}}}{name}")
