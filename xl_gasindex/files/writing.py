"""Writes a file completely or not at all, and never over another one unasked."""

import os
import shutil
import signal
import stat
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

from ..core.errors import refusal
from .system_errors import cause_of

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def check_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix.lower():
        raise refusal(
            "{path} does not end in {suffix}, so it would not open. Give a name that does.",
            "{path} endet nicht auf {suffix} und ließe sich nicht öffnen. Geben Sie einen Namen "
            "mit dieser Endung an.",
            path=path,
            suffix=suffix,
        )


def check_target(path: Path, *, overwrite: bool) -> None:
    try:
        mode = path.stat().st_mode
    except OSError:
        return  # writing will say what is wrong, if anything is
    if not stat.S_ISREG(mode):
        raise refusal(
            "{path} is a folder or a device. Give the name of a file.",
            "{path} ist ein Ordner oder ein Gerät. Geben Sie den Namen einer Datei an.",
            path=path,
        )
    if not overwrite:
        raise refusal(
            "{path} exists already. Choose another name, or add --force.",
            "{path} gibt es schon. Wählen Sie einen anderen Namen, oder ergänzen Sie --force.",
            path=path,
        )
    # Renaming would replace it all the same, and an administrator has access to any file.
    if not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) or not os.access(path, os.W_OK):
        raise refusal(
            "{path} is read-only. Choose another name, or make it writable.",
            "{path} ist schreibgeschützt. Wählen Sie einen anderen Namen, oder heben Sie den "
            "Schutz auf.",
            path=path,
        )


def write_file(path: Path, data: bytes, *, overwrite: bool) -> None:
    check_target(path, overwrite=overwrite)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:50]}.{os.getpid()}.part")
    with _signals_raising():
        try:
            with draft.open("wb") as stream:
                if target.exists():
                    shutil.copymode(target, draft)
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        except OSError as error:
            raise refusal(
                "{path} cannot be written ({cause}). Check the folder, and close the file in "
                "Excel.",
                "{path} lässt sich nicht schreiben ({cause}). Prüfen Sie den Ordner, und schließen "
                "Sie die Datei in Excel.",
                path=path,
                cause=cause_of(error),
            ) from None
        finally:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def _signals_raising() -> Iterator[None]:
    """By default these end the process at once, and the draft would stay."""

    def leave(number: int, _: object) -> NoReturn:
        raise SystemExit(128 + number)

    is_main = threading.current_thread() is threading.main_thread()
    taken = [n for n in _ENDING_SIGNALS if is_main and signal.getsignal(n) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, leave)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
