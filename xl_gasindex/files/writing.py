"""Writes a file completely or not at all, and never over another one unasked."""

import os
import shutil
from pathlib import Path

from ..core.errors import GasIndexError


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def check_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix.lower():
        raise GasIndexError(
            f"{path} does not end in {suffix}, so Excel would not open it. Give a name that does."
        )


def check_target(path: Path, *, overwrite: bool) -> None:
    if path.is_dir():
        raise GasIndexError(f"{path} is a folder. Give the name of a file.")
    if path.exists() and not overwrite:
        raise GasIndexError(f"{path} exists already. Choose another name, or add --force.")


def write_file(path: Path, data: bytes, *, overwrite: bool) -> None:
    check_target(path, overwrite=overwrite)
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise GasIndexError(
            f"{path} cannot be written ({error.strerror}). Check the folder, and close the file "
            "in Excel."
        ) from None
    finally:
        if draft.exists():
            draft.unlink()
