"""Steers a running LibreOffice. It runs in the Python that has UNO, so it imports nothing of ours.

It reads one request a line, as JSON: the name of a method of `Driver`, and its arguments.
"""

import json
import sys
import threading
import time
import traceback
from contextlib import suppress
from pathlib import Path

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.task import XInteractionHandler
from com.sun.star.ucb import XCommandEnvironment

FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".ods": "calc8", ".pdf": "calc_pdf_Export"}


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    deadline = time.monotonic() + 120
    while True:
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.02)


class Consent(unohelper.Base, XCommandEnvironment, XInteractionHandler):
    """Clicks OK where the Extension Manager asks whether to install."""

    def getInteractionHandler(self):
        return self

    def getProgressHandler(self):
        return None

    def handle(self, request):
        wanted = uno.getTypeByName("com.sun.star.task.XInteractionApprove")
        for continuation in request.getContinuations():
            if continuation.queryInterface(wanted):
                continuation.select()


class Turn(unohelper.Base, XCallback):
    """Called when LibreOffice has worked off what was waiting."""

    def __init__(self):
        self.came = threading.Event()

    def notify(self, _):
        self.came.set()


class Driver:
    def __init__(self, pipe):
        self.context = connect(pipe)
        self.desktop = self._service("com.sun.star.frame.Desktop")
        self.document = None

    def _service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def _range(self, place):
        sheet, _, cells = place.rpartition("!")
        sheets = self.document.Sheets
        return (sheets.getByName(sheet) if sheet else sheets[0]).getCellRangeByName(cells)

    def _idle(self):
        """A user's next look comes later than a program's."""
        for _ in range(2):
            turn = Turn()
            self._service("com.sun.star.awt.AsyncCallback").addCallback(turn, None)
            assert turn.came.wait(120)

    def _dispatch(self, command, **arguments):
        frame = self.document.CurrentController.Frame
        helper = self._service("com.sun.star.frame.DispatchHelper")
        helper.executeDispatch(frame, f".uno:{command}", "", 0, properties(**arguments))
        self._idle()

    def install(self, path):
        manager = self.context.getValueByName(
            "/singletons/com.sun.star.deployment.ExtensionManager"
        )
        url = Path(path).as_uri()
        manager.addExtension(url, (), "user", manager.createAbortChannel(), Consent())

    def open(self, path=None, options=None):
        self.close()
        url = Path(path).as_uri() if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(
            url, "_blank", 0, properties(**options or {})
        )
        assert self.document, f"{path} did not open"
        self._idle()

    def close(self):
        if self.document:
            self.document.close(True)
            self.document = None

    def save(self, path):
        kind = FILTERS[Path(path).suffix]
        self.document.storeToURL(Path(path).as_uri(), properties(FilterName=kind))

    def put(self, place, rows):
        self.put_all({place: rows})

    def put_all(self, blocks):
        for place, rows in blocks.items():
            corner = self._range(place)
            left, top = corner.CellAddress.Column, corner.CellAddress.Row
            right, bottom = left + len(rows[0]) - 1, top + len(rows) - 1
            corner.Spreadsheet.getCellRangeByPosition(left, top, right, bottom).setDataArray(rows)
        self._idle()

    def type(self, place, text):
        """As at the keyboard, with Enter."""
        self.document.CurrentController.select(self._range(place))
        self._dispatch("EnterString", StringName=text)

    def clear(self, place):
        self.document.CurrentController.select(self._range(place))
        self._dispatch("ClearContents")

    def undo(self):
        self._dispatch("Undo")

    def redo(self):
        self._dispatch("Redo")

    def calculate(self):
        self.document.calculateAll()
        self._idle()

    def insert_rows(self, sheet, before, count):
        self.document.Sheets.getByName(sheet).Rows.insertByIndex(before - 1, count)
        self._idle()

    def define(self, name, content):
        self.document.NamedRanges.addNewByName(name, content, self._range("A1").CellAddress, 0)

    def formula(self, place):
        return self._range(place).Formula

    def values(self):
        """Every cell that shows something: sheet, row, column and value. An error is its text."""
        found = []
        for sheet in self.document.Sheets:
            used = sheet.createCursor()
            used.gotoEndOfUsedArea(False)
            used.gotoStartOfUsedArea(True)
            at, name = used.RangeAddress, sheet.Name
            for row, cells in enumerate(used.getDataArray(), at.StartRow):
                for column, value in enumerate(cells, at.StartColumn):
                    if value is None:
                        value = sheet.getCellByPosition(column, row).String
                    if value != "":
                        found.append((name, row + 1, column + 1, value))
        return found

    def state(self):
        return {
            "modified": self.document.isModified(),
            "undo": self.document.UndoManager.getAllUndoActionTitles(),
            "protected": [sheet.Name for sheet in self.document.Sheets if sheet.isProtected()],
            "notice": self.document.CurrentController.hasInfobar("xl-gasindex"),
        }

    def errors(self, sheet):
        """The cells that hold a real error, not its text."""
        return self.document.Sheets.getByName(sheet).queryFormulaCells(4).RangeAddressesAsString

    def wizard(self):
        """What the function wizard shows: name, description, and each argument's two."""
        entries = self._service("com.sun.star.sheet.FunctionDescriptions")
        described = ({p.Name: p.Value for p in entry} for entry in entries)
        return {
            d["Name"]: [d["Description"], [[a.Name, a.Description] for a in d["Arguments"] or ()]]
            for d in described
        }

    def help_in(self, language):
        """The wizard's texts as LibreOffice picks them for menus in that language."""
        provider = self.context.ServiceManager.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationProvider", properties(Locale=language)
        )
        path = "/org.openoffice.Office.CalcAddIns/AddInInfo/XlGasindex/AddInFunctions"
        functions = provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationAccess", properties(nodepath=path)
        )
        return {
            name: [f.Description, {p.lower(): f.Parameters[p].Description for p in f.Parameters}]
            for name in functions.ElementNames
            for f in [functions[name]]
        }

    def quit(self):
        self.close()
        with suppress(Exception):  # the bridge may be gone before the answer
            self.desktop.terminate()


if __name__ == "__main__":
    driver = Driver(sys.argv[1])
    for line in sys.stdin:
        method, arguments = json.loads(line)
        try:
            answer = {"result": getattr(driver, method)(*arguments)}
        except Exception:
            answer = {"error": traceback.format_exc()}
        print(json.dumps(answer), flush=True)
