"""What a table can be said to show, judged by its headings."""

import re

from ..domain import words
from ..report.document import Table

_NUMBER = re.compile(r"\d[\d,]*\.?\d*")
_UNIT = re.compile(r"\((.+)\)$")


def of_table(table: Table) -> str:
    """Its misses, its shared foods, or its greatest figure. It may be nothing."""
    columns = {name: [row[place] for row in table.texts()] for place, name in enumerate(table.header)}
    if not table.rows:
        return ""
    if "Verdict" in columns:
        missed = sum("under" in text.casefold() or "over" in text.casefold() for text in columns["Verdict"])
        return f"{missed} of {len(table.rows)} targets missed" if missed else "No target is missed"
    if {"At least", "At most", "In the plan"} <= columns.keys():
        ends = zip(columns["At least"], columns["At most"], columns["In the plan"], strict=True)
        reached = sum(now in (least, most) for least, most, now in ends)
        return f"The plan stands at {reached or 'none'} of these {words.counted(len(table.rows), 'limit')}"
    if "Cut needed" in columns:
        return _first_to_come_in(columns["Food left out"], columns["Cut needed"])
    if table.header[0] == "Food, a day" and len(table.header) > 2:
        shared = sum(all(cell not in (None, "", "–") for cell in row) for row in table.rows)
        foods = words.counted(len(table.rows), "food")
        return f"{shared} of the {foods} {'is' if shared == 1 else 'are'} in every diet"
    if not table.header[0].strip() and len(table.header) > 2:
        differing = sum(len(set(row[1:])) > 1 for row in table.rows)
        measures = words.counted(len(table.rows), "measure")
        return f"{words.listing(table.header[1:], 3)} differ on {differing} of {measures}"
    return _greatest(table, columns) if len(table.rows) > 1 else ""


def _first_to_come_in(foods: list[str], cuts: list[str]) -> str:
    possible = [(_amount(cut), food, cut) for food, cut in zip(foods, cuts, strict=True) if cut != "–"]
    if not possible:
        return "No other food would come in, even if it were free"
    _, food, cut = min(possible, key=lambda one: one[0])
    return f"{food} would come in if it were {cut} cheaper"


def _greatest(table: Table, columns: dict[str, list[str]]) -> str:
    numeric = dict(zip(table.header, table.numeric_columns(), strict=True))
    if all(numeric.values()):
        return ""
    names = columns.get("Food") or columns[next(name for name in numeric if not numeric[name])]
    costs = [name for name in columns if name.startswith("Cost") and any(map(_amount, columns[name]))]
    weights = [name for name in columns if name in ("Grams", "Amount") and table.header[0] != "Ingredient"]
    measures = [*weights, *costs, *(name for name in numeric if numeric[name] and name != "Day")]
    if not measures:
        return ""
    measure = measures[0]
    is_below = [text.startswith(("-", "−")) for text in columns[measure]]
    top = max(range(len(names)), key=lambda row: _amount(columns[measure][row]) * (-1 if is_below[row] else 1))
    text, unit = columns[measure][top], _UNIT.search(measure)
    if measure in weights:
        return f"{names[top]} leads, at {text}{' g' if measure == 'Grams' else ''}"
    if measure in costs:
        return f"The greatest cost is for {names[top]}: {words.money(_amount(text), unit[1]) if unit else text}"
    return f"{names[top]} leads on {words.lowered(measure)}, with {text}"


def _amount(text: str) -> float:
    """The first number in a cell, without its sign."""
    return float(found[0].replace(",", "")) if (found := _NUMBER.search(text)) else 0.0
