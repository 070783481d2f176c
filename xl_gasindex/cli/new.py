"""xl-gasindex new"""

import re
from argparse import Namespace
from pathlib import Path

from ..core.errors import refusal
from ..core.text import Language, Text, say
from ..files.writing import check_suffix, check_target, write_file
from ..templates.build import build_template
from ..templates.user_data import DataFile, UserData
from .calc_arguments import table_from
from .output import figure, print_problems


def run(chosen: Namespace) -> int:
    target: Path = chosen.output or Path(f"{chosen.template}.xlsx")
    check_suffix(target, ".xlsx")
    if chosen.series and not chosen.data:
        raise refusal(
            "--series picks from your files. Give them with --data.",
            "--series wählt aus Ihren Dateien. Geben Sie diese mit --data an.",
        )
    check_target(target, overwrite=chosen.force)
    lang = chosen.lang
    files = [_data_file(word, lang) for word in chosen.data or ()]
    data = UserData(files, chosen.series) if files else None
    built = build_template(chosen.template, data, classic=chosen.classic, lang=lang)
    write_file(target, built.data, overwrite=chosen.force)
    for line in data.report if data else ():
        print(figure(say(line, lang)))
    print(say(Text("Wrote {target}", "Geschrieben: {target}", target=target), lang))
    print_problems(say(Text("Warnings:", "Warnungen:"), lang), built.warnings)
    refused = Text(
        "These cells show a refusal until the data are complete:",
        "Diese Zellen zeigen eine Ablehnung, bis die Daten vollständig sind:",
    )
    print_problems(say(refused, lang), built.failures)
    return 1 if built.failures else 0


def _data_file(word: str, lang: Language) -> DataFile:
    named = re.fullmatch(r"([\w -]+)=(.+)", word)
    role, name = named.groups() if named and not Path(word).exists() else ("", word)
    return DataFile(Path(name), lambda: table_from(name, lang), role)
