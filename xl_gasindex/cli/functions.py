"""xl-gasindex functions"""

import textwrap
from argparse import Namespace

from ..functions.catalogue import FUNCTIONS
from ..functions.explain import function_named


def run(chosen: Namespace) -> int:
    listed = [function_named(chosen.function, FUNCTIONS)] if chosen.function else FUNCTIONS.values()
    for function in listed:
        print(function.signature)
        print(
            textwrap.indent(textwrap.fill(function.help.render(chosen.lang), 76), "    "),
            end="\n\n",
        )
        for parameter in function.parameters if chosen.function else ():
            print(
                textwrap.fill(
                    f"    {parameter.name:<15}{parameter.help.render(chosen.lang)}",
                    80,
                    subsequent_indent=" " * 19,
                )
            )
    return 0
