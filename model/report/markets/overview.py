"""Sections about all markets and months. Each title states what its chart shows."""

import calendar
from collections import Counter
from contextlib import suppress
from statistics import StatisticsError, correlation

from ...domain import words
from ...markets import figures
from ...markets.results import DIETS
from ...markets.survey import month_index
from ..document import Bars, Cell, Dot, Lines, Scatter, Section, Table
from .reading import PHRASES, Reading, capitalised, lacking, month_name

_MOST_BARS = 12
_FEWEST_FOR_A_PATTERN, _CLEAR_CORRELATION = 5, 0.6


def over_time(reading: Reading, baseline: Reading | None = None) -> Section:
    """A baseline, in the same currency, adds its cost of the diet in front."""
    rows = {diet: {row.month: row for row in figures.over_time(reading.points, diet)} for diet in DIETS}
    months = _every_month(list(rows["energy"]))
    series = {
        DIETS[diet]: [own[month].median if month in own else None for month in months]
        for diet, own in rows.items()
        if any(row.markets for row in own.values())
    }
    old = {row.month: row.median for row in figures.over_time(baseline.points, reading.diet)} if baseline else {}
    if any(old.get(month) is not None for month in months):
        series[f"{DIETS[reading.diet]}, baseline"] = [old.get(month) for month in months]
    if len(months) == 1:
        costs = {title: own[0] for title, own in series.items() if own[0] is not None}
        title = f"What each diet cost in {reading.period}"
        return Section(title, _bars(reading, costs), f"{reading.measure}: the median of the markets.")
    counts = sorted({row.markets for row in rows[reading.diet].values() if row.markets}) or [0]
    among = "" if counts[0] == counts[-1] else f" ({counts[0]} to {counts[-1]} of them, which can itself move the line)"
    lead = f"Lines are the median of the markets in which each diet can be bought{among}."
    lead += " Prices are not adjusted for inflation."
    title, basis = _trend(reading)
    return Section(title, Lines(months, series, reading.measure), f"{basis} {lead}".strip())


def _every_month(months: list[str]) -> list[str]:
    """With those that have no prices, so that time runs evenly."""
    indexes = [index for month in months if (index := month_index(month)) is not None]
    if len(indexes) < len(months):
        return months
    return [f"{index // 12:04}-{index % 12 + 1:02}" for index in range(indexes[0], indexes[-1] + 1)]


def _trend(reading: Reading) -> tuple[str, str]:
    """A title and its basis: the markets with a cost at both ends, so that a change of markets is no trend."""
    now = {point.market: point.cost(reading.diet) or 0.0 for point in reading.latest}
    earlier = [
        x for x in reading.priced if x.market in now and x.month < reading.latest[0].month and x.cost(reading.diet)
    ]
    counts = Counter(point.month for point in earlier)
    if not counts:
        return "The cost of each diet over time", ""
    start = min(month for month, count in counts.items() if count >= min(_FEWEST_FOR_A_PATTERN, max(counts.values())))
    first = [point for point in earlier if point.month == start]
    change = sum(now[x.market] for x in first) / sum(x.cost(reading.diet) or 0.0 for x in first) - 1
    title = (
        f"{DIETS[reading.diet]} cost {words.percent(abs(change))} {'more' if change >= 0 else 'less'} "
        f"in {month_name(reading.latest[0].month)} than in {month_name(start)}"
    )
    return title, f"That is in the {words.counted(len(first), 'market')} priced both times."


def seasons(reading: Reading) -> Section | None:
    levels = figures.by_season(reading.points, reading.diet)
    if not levels:
        return None
    dear, cheap = max(levels, key=levels.__getitem__), min(levels, key=levels.__getitem__)
    title = (
        f"{capitalised(PHRASES[reading.diet])} costs {words.percent(levels[dear] / levels[cheap] - 1)} more in "
        f"{calendar.month_name[dear]} than in {calendar.month_name[cheap]}"
    )
    percents = [100 * (levels[month] - 1) if month in levels else None for month in range(1, 13)]
    lines = Lines(calendar.month_abbr[1:], {DIETS[reading.diet]: percents}, "Against the usual cost (%)")
    years = len({point.month for point in reading.priced}) / 12
    doubt = " With under two years of prices, this may be chance and not season." if years < 2 else ""
    return Section(title, lines, f"For {reading.whom}, {reading.period}, allowing for each market's level.{doubt}")


def ranking(reading: Reading) -> Section | None:
    rows = _ranked(reading)
    if len(rows) < 2:
        return None
    shown = rows if len(rows) <= _MOST_BARS else [*rows[: _MOST_BARS // 2], *rows[-_MOST_BARS // 2 :]]
    captions = [reading.money(row.mean or 0.0) for row in shown]
    counts = " to ".join(map(str, dict.fromkeys([min(x.months for x in rows), max(x.months for x in rows)])))
    title = (
        f"{capitalised(PHRASES[reading.diet])} costs most in {rows[0].market.name}, and least in {rows[-1].market.name}"
    )
    part = "" if shown is rows else f" The dearest and cheapest of {len(rows)} markets."
    lead = f"{reading.measure}: the mean of the {counts} months with a cost, {reading.period}.{part}"
    return Section(title, Bars(reading.measure, {row.market.name: row.mean or 0.0 for row in shown}, captions), lead)


def places(reading: Reading) -> Section | None:
    dots = [
        Dot(row.market.name, row.market.longitude, row.market.latitude, row.mean, reading.money(row.mean))
        for row in _ranked(reading)
        if row.mean is not None and row.market.latitude is not None and row.market.longitude is not None
    ]
    if len(dots) < 2:
        return None
    lead = f"{reading.measure}, {PHRASES[reading.diet]}, {reading.period}. A larger dot is dearer, and north is up."
    return Section(_pattern(dots), Scatter(dots, "Longitude", "Latitude"), lead)


def _pattern(dots: list[Dot]) -> str:
    leanings: dict[str, float] = {}
    for (up, down), degrees in ((("north", "south"), [x.y for x in dots]), (("east", "west"), [x.x for x in dots])):
        with suppress(StatisticsError):  # all alike
            leaning = correlation(degrees, [dot.value for dot in dots])
            leanings[up if leaning > 0 else down] = abs(leaning)
    side = max(leanings, key=leanings.__getitem__, default="")
    if side and len(dots) >= _FEWEST_FOR_A_PATTERN and leanings[side] >= _CLEAR_CORRELATION:
        return f"Costs rise towards the {side}"
    return f"Costs run from {dots[-1].caption} to {dots[0].caption} a day across {len(dots)} markets"


def _ranked(reading: Reading) -> list[figures.MarketCost]:
    rows = figures.ranked_markets(reading.asked.survey, reading.points, reading.diet)
    return [row for row in rows if row.mean is not None]


def members(reading: Reading) -> Section | None:
    costs = figures.by_member(reading.points, reading.diet, reading.currency)
    if len(costs) < 2:
        return None
    dearest = max(costs, key=costs.__getitem__)
    lead = f"Each person's cost a day for {PHRASES[reading.diet]}: the mean of all markets, {reading.period}."
    return Section(f"{dearest} costs most to feed: {reading.money(costs[dearest])} a day", _bars(reading, costs), lead)


def _bars(reading: Reading, costs: dict[str, float]) -> Bars:
    return Bars(reading.measure, costs, [reading.money(cost) for cost in costs.values()])


def all_points(reading: Reading) -> Table:
    """In every currency."""
    return Table.of(
        {"Market": point.market, "Month": point.month, "Currency": point.currency}
        | {f"Cost a day: {title}": point.cost(diet) for diet, title in DIETS.items()}
        | {"Filled (%)": round(100 * point.filled_share)}
        | {"Lacking": ", ".join(dict.fromkeys(want for diet in DIETS for want in lacking(point, diet))) or None}
        for point in reading.result.points
    )


def spikes(reading: Reading) -> Table:
    rows: list[list[Cell]] = [[x.market, x.month, x.commodity, round(x.times_usual, 2)] for x in reading.result.spikes]
    return Table(["Market", "Month", "Commodity", "Times the usual price"], rows)


def currencies(reading: Reading) -> list[str]:
    """When each currency is used, if there are several."""
    used = {name: [x.month for x in reading.result.points if x.currency == name] for name in reading.result.currencies}
    spans = [f"{name}: {month_name(min(own))} to {month_name(max(own))}." for name, own in used.items()]
    return spans if len(spans) > 1 else []
