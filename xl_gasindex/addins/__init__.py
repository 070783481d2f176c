"""The add-ins: an extension for LibreOffice Calc, and the classic xlwings add-in for Excel."""
