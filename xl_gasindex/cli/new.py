"""xl-gasindex new"""

import re
from argparse import Namespace
from pathlib import Path

from ..core.errors import GasIndexError
from ..files.writing import check_suffix, check_target, write_file
from ..templates.build import build_template
from ..templates.user_data import DataFile, UserData
from .calc_arguments import table_from
from .output import figure, print_problems


def run(chosen: Namespace) -> int:
    target: Path = chosen.output or Path(f"{chosen.template}.xlsx")
    check_suffix(target, ".xlsx")
    if chosen.series and not chosen.data:
        raise GasIndexError("--series picks from your files. Give them with --data.")
    check_target(target, overwrite=chosen.force)
    data = (
        UserData([_data_file(word) for word in chosen.data], chosen.series) if chosen.data else None
    )
    built = build_template(chosen.template, data, classic=chosen.classic)
    write_file(target, built.data, overwrite=chosen.force)
    for line in data.report if data else ():
        print(figure(line))
    print(f"Wrote {target}")
    print_problems("Warnings:", built.warnings)
    print_problems("These cells show a refusal until the data are complete:", built.failures)
    return 1 if built.failures else 0


def _data_file(word: str) -> DataFile:
    named = re.fullmatch(r"([\w -]+)=(.+)", word)
    role, name = named.groups() if named and not Path(word).exists() else ("", word)
    return DataFile(Path(name).name, table_from(name), role)
