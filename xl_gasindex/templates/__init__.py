"""The template workbooks, in German, built with XlsxWriter."""

TEMPLATES = ("cegh_fm22", "ewe", "oegpi", "preisblatt", "preisgleitklausel", "tigas", "ttf")
