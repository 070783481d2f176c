"""The VBA of the classic add-in. xlwings' own generator needs Windows and a running Excel."""

import re
from collections.abc import Iterator

from ..core.text import Language
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import Function, Parameter, Takes
from ..functions.short_cells import shortened

UDF_MODULE = "xl_gasindex.udfs"

# Excel takes help texts only while a workbook is visible, and it opens add-ins before any.
THIS_WORKBOOK = """\
Private WithEvents host As Application

Private Sub Workbook_Open()
    If Not GasindexDescribed() Then Set host = Application
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    If GasindexDescribed() Then Set host = Nothing
End Sub
"""
_HELP = """\
Option Private Module

Function GasindexDescribed() As Boolean
    Const MENUS = 2, PRIMARY_LANGUAGE = 1023, GERMAN = 7
    On Error GoTo failed
    If (Application.LanguageSettings.LanguageID(MENUS) And PRIMARY_LANGUAGE) = GERMAN Then
        Describe_de
    Else
        Describe_en
    End If
    GasindexDescribed = True
failed:
    ThisWorkbook.Saved = True
End Function

Private Sub Describe(functionName, summary, argumentTexts)
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, _
        Description:=summary, Category:="xl-gasindex", ArgumentDescriptions:=argumentTexts
End Sub
"""


def stubs() -> str:
    """What xlwings' "Import Functions" would write."""
    return "\n".join(line for function in FUNCTIONS.values() for line in _stub(function))


def _stub(function: Function) -> Iterator[str]:
    name, names = function.name.lower(), [parameter.name for parameter in function.parameters]
    yield f"Function {name}({', '.join(map(_declared, function.parameters))})"
    passed = f"Array({', '.join(names)})"
    if function.parameters[-1].takes is Takes.ARGUMENTS:
        *fixed, rest = names
        passed = "argsArray"
        yield "    Dim argsArray() As Variant"
        yield f"    argsArray = Array({', '.join(fixed)})"
        yield f"    ReDim Preserve argsArray(0 to UBound({rest}) - LBound({rest}) + {len(fixed)})"
        yield f"    For k = LBound({rest}) To UBound({rest})"
        yield f"        argsArray({len(fixed)} + k - LBound({rest})) = {rest}(k)"
        yield "    Next k"
    yield "    If TypeOf Application.Caller Is Range Then On Error GoTo failed"
    yield (
        f'    {name} = XLPy.CallUDF("{UDF_MODULE}", "{name}", {passed}, ActiveWorkbook, '
        "Application.Caller)"
    )
    yield from ("    Exit Function", "failed:", f"    {name} = Err.Description", "End Function", "")


def _declared(parameter: Parameter) -> str:
    if parameter.takes is Takes.ARGUMENTS:
        return f"ParamArray {parameter.name}()"
    return f"Optional {parameter.name}" if parameter.optional else parameter.name


def help_texts() -> str:
    return "\n".join((_HELP, *_describing("en"), *_describing("de")))


def _describing(lang: Language) -> Iterator[str]:
    yield f"Private Sub Describe_{lang}()"
    for function in FUNCTIONS.values():
        summary = _literal(function.help.render(lang))
        arguments = ", _\n        ".join(_literal(p.help.render(lang)) for p in function.parameters)
        yield f'    Describe "{function.name.lower()}", {summary}, Array( _\n        {arguments})'
    yield from ("End Sub", "")


def _literal(text: str) -> str:
    """In ASCII, because VBA reads its source in the computer's own code page."""
    quoted = '"' + shortened(text).replace('"', '""') + '"'
    return re.sub(r"[^ -~]", lambda found: f'" & ChrW({ord(found[0])}) & "', quoted)
