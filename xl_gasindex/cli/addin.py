"""xl-gasindex addin"""

import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from ..addins import oxt, xlam
from ..core.text import Text, say
from ..files.writing import check_suffix, check_target, write_file


def run(chosen: Namespace) -> int:
    for line in _excel(chosen) if chosen.host == "excel" else _libreoffice(chosen):
        print(say(line, chosen.lang))
    return 0


def _libreoffice(chosen: Namespace) -> list[Text]:
    target: Path = chosen.output or Path(oxt.FILE_NAME)
    check_suffix(target, ".oxt")
    write_file(target, oxt.build_extension(), overwrite=chosen.force)
    done = Text(
        "Wrote {target}. Open it with LibreOffice to install it, then restart LibreOffice.",
        "{target} wurde geschrieben. Öffnen Sie die Datei zum Installieren mit LibreOffice, und "
        "starten Sie es dann neu.",
        target=target,
    )
    return [done]


def _excel(chosen: Namespace) -> list[Text]:
    targets: list[Path] = [chosen.output] if chosen.output else []
    if chosen.install:
        targets.append(xlam.start_folder() / xlam.FILE_NAME)
    targets = list(dict.fromkeys(targets)) or [Path(xlam.FILE_NAME)]
    for target in targets:
        check_suffix(target, ".xlam")
        check_target(target, overwrite=chosen.force)
    add_in = xlam.build_add_in(sys.executable)
    if chosen.install:
        with suppress(OSError):  # writing says what is wrong
            targets[-1].parent.mkdir(parents=True, exist_ok=True)
    for target in targets:
        write_file(target, add_in, overwrite=chosen.force)
    wrote = Text(
        "Wrote {targets}. The add-in starts {python}.",
        "Geschrieben: {targets}. Das Add-in startet {python}.",
        targets=targets,
        python=sys.executable,
    )
    return [wrote, _next_step(is_installed=chosen.install)]


def _next_step(*, is_installed: bool) -> Text:
    if is_installed:
        return Text("Restart Excel to load it.", "Starten Sie Excel neu, um es zu laden.")
    if sys.platform == "win32":
        return Text(
            "Add it in Excel under File > Options > Add-ins, or repeat this with --install.",
            "Fügen Sie es in Excel unter Datei > Optionen > Add-Ins hinzu, oder wiederholen Sie "
            "den Befehl mit --install.",
        )
    return Text(
        "It works only on Windows. Run this command there, so that it names the Python there.",
        "Es läuft nur unter Windows. Führen Sie den Befehl dort aus, damit es das dortige Python "
        "nennt.",
    )
