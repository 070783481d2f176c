"""The calls that have no proof."""

from datetime import date

from ..core.errors import GasIndexError, refusal
from ..functions.declaration import Function
from ..functions.method import Call, Method, Result
from ..pricesheets.bills.bills import MOST_EXPLAINED

_MOST_RESULTS, _MOST_PRICES = 600, 10_000


def check_call(call: Call) -> None:
    if call.options.show:
        raise refusal(
            "show={view} only arranges figures. Leave it out, and their proof is written.",
            "show={view} stellt Zahlen nur zusammen. Ohne diese Option wird ihr Nachweis "
            "geschrieben.",
            view=call.options.show,
        )
    arguments = call.arguments
    are_prices = call.method.scales_price and arguments.ranges.keys() == {0}
    most = _MOST_PRICES if are_prices else _MOST_RESULTS
    if arguments.height * arguments.width > most:
        raise refusal(
            "A proof holds up to {most} results, and these are {count}. Give fewer at once.",
            "Ein Nachweis fasst bis zu {most} Ergebnisse, hier sind es {count}. Geben Sie weniger "
            "auf einmal an.",
            most=most,
            count=arguments.height * arguments.width,
        )


def check_customers(call: Call, ours: Result | GasIndexError) -> None:
    is_bill = any(parameter.name == "customers" for parameter in call.method.parameters)
    if is_bill and isinstance(ours, Result) and ours.table and ours.table.rows[MOST_EXPLAINED:]:
        raise refusal(
            "A proof holds up to {most} customers, and these are {count}. Give a list with those "
            "who need one.",
            "Ein Nachweis fasst bis zu {most} Kunden, hier sind es {count}. Geben Sie eine Liste "
            "mit denen an, die einen brauchen.",
            most=MOST_EXPLAINED,
            count=len(ours.table.rows),
        )


def check_figure(method: Method, ours: Result, traced: Result) -> None:
    if ours.table and (failures := ours.table.failures()):
        raise next(iter(failures.values()))
    is_history = ours.table and any(isinstance(row[0], date) for row in ours.table.rows)
    if not ours.has_figure and not is_history:
        raise no_figure(method)
    if ours.has_figure and ours.value != traced.value:
        raise refusal(
            "The steps give {traced}, and the calculation {ours}, so no proof is written. This is "
            "a fault of xl-gasindex: please report it.",
            "Die Schritte ergeben {traced}, die Rechnung {ours}; es wird daher kein Nachweis "
            "geschrieben. Das ist ein Fehler von xl-gasindex: Bitte melden Sie ihn.",
            traced=traced.value,
            ours=ours.value,
        )


def no_figure(function: Function) -> GasIndexError:
    if any(parameter.name == "symbol" for parameter in function.parameters):
        return refusal(
            "The price has not changed, so it has no shares to prove. Choose another day.",
            "Der Preis hat sich nicht geändert, es gibt also keine Anteile nachzuweisen. Wählen "
            "Sie einen anderen Tag.",
        )
    return refusal(
        "{name} gives no figure, so there is nothing to prove.",
        "{name} ergibt keine Zahl, es gibt also nichts nachzuweisen.",
        name=function.name,
    )
