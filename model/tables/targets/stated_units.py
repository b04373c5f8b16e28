"""The unit of an amount in a targets table, and what it is counted per: a day, a week, a kilogram of body weight."""

import re

from ..vocabulary.headings import parse_heading
from ..vocabulary.units import CURRENCIES, unit_of
from .entries import Entry

DAY = r"(?:day|d|jour|j|d[ií]a|tag|hari)"
A_DAY = re.compile(rf"(?:/ ?|\b(?:per|par|por|al|pro|a) ){DAY}\b|\bsehari\b", re.IGNORECASE)
PER_KG = re.compile(
    r"(?:/ ?|\b(?:per|par|por|pro) )kg\b(?: ?(?:of |de )?(?:body ?weight|bw|bb|kg|poids(?: corporel)?|peso)\b)?", re.I
)
OTHER_SPAN = re.compile(
    r"(?:/ ?|\b(?:per|par|por|pro|a) )(?:week|wk|semaine|semana|woche|minggu|meal|repas)\b|\bweekly\b", re.IGNORECASE
)


def stated_unit(entry: Entry, typed: str, heading: str) -> str:
    """The unit beside the number, else in the unit column, else in the heading; empty if it is the name's own."""
    headed = parse_heading(heading)
    if PER_KG.search(heading.replace("_", " ")):
        stated = f"{typed or entry.unit or headed.unit or ''}/kg"
    else:
        is_plain = typed.lower() in CURRENCIES or (typed == "%" and (entry.unit or "%" in entry.name))
        stated = ("" if is_plain else typed) or entry.unit.strip("-")
        if entry.unit and unit_of(stated) and PER_KG.search(entry.unit):
            stated = f"{stated}/kg"
        if not stated and not parse_heading(entry.name).unit:
            stated = headed.unit or ""
    stated = A_DAY.sub("", stated).strip()
    return "" if unit_of(stated) and unit_of(stated) == parse_heading(entry.name).unit else stated
