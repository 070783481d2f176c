"""What the operating system says, in the user's language."""

import errno

from ..core.text import Text

_CAUSES = {
    errno.ENOENT: Text("No such file or directory", "Datei oder Ordner nicht gefunden"),
    errno.EACCES: Text("Permission denied", "Zugriff verweigert"),
    errno.EPERM: Text("Operation not permitted", "Vorgang nicht erlaubt"),
    errno.EISDIR: Text("Is a directory", "ist ein Ordner"),
    errno.ENOTDIR: Text("Not a directory", "ein Teil des Pfads ist kein Ordner"),
    errno.ENOSPC: Text("No space left on device", "kein Speicherplatz frei"),
    errno.EDQUOT: Text("Disk quota exceeded", "Speicherkontingent erschöpft"),
    errno.EFBIG: Text("File too large", "Datei zu groß"),
    errno.EROFS: Text("Read-only file system", "Laufwerk schreibgeschützt"),
    errno.ENAMETOOLONG: Text("File name too long", "Dateiname zu lang"),
    errno.ELOOP: Text("Too many levels of symbolic links", "Verknüpfungen führen im Kreis"),
    errno.EBUSY: Text("Device or resource busy", "wird gerade verwendet"),
    errno.EIO: Text("Input/output error", "Lese- oder Schreibfehler"),
}


def cause_of(error: OSError) -> Text:
    return _CAUSES.get(error.errno or 0) or Text(
        "{cause}", "Meldung des Systems: {cause}", cause=error.strerror or type(error).__name__
    )
