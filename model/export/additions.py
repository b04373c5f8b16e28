"""A chart or a table of a page as a section of its own, titled by what was said beside it."""

import re
from collections.abc import Sequence

import pandas as pd

from ..domain import words
from ..report.analysis_charts import OTHER_FOODS
from ..report.document import Cell, Content, Section, Snapshot, Table, Week
from ..saved import Saved
from ..studies import STUDIES
from .snapshots import axis_labels, axis_title, plain
from .sources import starting_point, title_of
from .table_titles import of_table

_LONGEST_TITLE = 150
_SENTENCE_END = re.compile(r"(?<=[^A-Z][.?!]) (?=[A-Z“\d])")
_ROWS_ON_SLIDES = 45


def table_of(frame: pd.DataFrame) -> Table:
    def cell(value: object) -> Cell:
        if pd.api.types.is_bool(value):
            return "Yes" if value else "No"
        return value if value is None or isinstance(value, int | float) else str(value)

    table = Table.of(frame)
    return Table(list(map(str, table.header)), [list(map(cell, row)) for row in table.rows])


def week_of(grid: pd.DataFrame) -> Week | Table:
    """From days down and meals across. A cell's lines are a dish and its portion, in turn."""
    header = list(map(str, grid.columns))
    rows = [(day, [text.split("\n") for text in meals]) for day, *meals in grid.to_numpy()]
    if all(len(lines) <= 2 for _, meals in rows for lines in meals):
        return Week(header[1:], {day: [(lines[0], "".join(lines[1:])) for lines in meals] for day, meals in rows})

    def dishes(lines: list[str]) -> str:
        return "; ".join(" ".join(lines[start : start + 2]) for start in range(0, len(lines), 2))

    return Table(header, [[day, *map(dishes, meals)] for day, meals in rows])


def subject_of(saved: Saved, cause: str = "") -> str:
    """What a part was made for: the page's subject, where it started, and what was changed."""
    if saved.markets:
        start = saved.markets.survey.title
    else:
        start = starting_point(saved).get("Preset", "") if saved.kind in STUDIES and not saved.menus else ""
    return " · ".join(filter(None, [title_of(saved), start.removesuffix(" (changed)") if cause else start, cause]))


def added_section(content: Content, panel: str, heading: str, sentence: str, *, is_taken: bool) -> Section:
    """The title is the panel's sentence, or else what the content shows, or else its heading.

    A sentence that `is_taken` by an earlier chart or table gives way to what the content shows.
    """
    if is_taken and _shown(content):
        sentence = ""
    said = _SENTENCE_END.split(sentence) if sentence else []
    # An opening such as "For the household, a day." says whose it is, and finds nothing.
    before = [said.pop(0)] if len(said) > 1 and said[0].startswith("For ") and len(said[0]) < 50 else []
    if said and len(said[0]) <= _LONGEST_TITLE:
        title = said.pop(0).removesuffix(".")
    else:
        title = _shown(content) or heading or _named(content)
    topic = heading if heading and heading != title else panel
    lead = " ".join([*before, *said])
    return Section(title, content, lead, media=("page", "deck"), rows_on_slides=_ROWS_ON_SLIDES, topic=topic)


def _named(content: Content) -> str:
    if isinstance(content, Table):
        first, *others = (name.strip() for name in content.header)
        return f"{first}: {words.listing(others, 4)}" if first and others else words.listing(others or [first], 4)
    return axis_title(content, "yaxis") or "The chart" if isinstance(content, Snapshot) else "The menu"


def _shown(content: Content) -> str:
    if isinstance(content, Table):
        return of_table(content)
    if isinstance(content, Week):
        recipes = {food for dishes in content.days.values() for food, _ in dishes if food}
        days, dishes = words.counted(len(content.days), "day"), words.counted(len(recipes), "dish", "dishes")
        return f"The meals of {days} are built around {dishes}"
    return _drawn(content) if isinstance(content, Snapshot) else ""


def _drawn(figure: Snapshot) -> str:
    rows, columns = axis_labels(figure, "yaxis"), axis_labels(figure, "xaxis")
    if summaries := axis_labels(figure, "yaxis2"):
        return _against_targets(rows, summaries)
    traces = [trace for trace in figure.data if trace.get("y")]
    if rows and len(traces) == 1 and traces[0].get("text") and traces[0]["type"] == "bar":
        top = max(range(len(rows)), key=lambda row: abs(traces[0]["x"][row]))
        return f"{rows[top]} leads, with {plain(traces[0]['text'][top])}"
    if not traces or (rows and not columns):
        return _shaded(figure, rows, columns) if figure.data and figure.data[0]["type"] == "heatmap" else ""
    measure = words.lowered(axis_title(figure, "yaxis").partition(", cut")[0])
    if figure.layout.get("barmode") == "stack":
        foods = [trace for trace in traces if trace["name"] != OTHER_FOODS] or traces
        largest = max(foods, key=lambda trace: sum(filter(None, trace["y"])))
        return f"{plain(largest['name'])} is the largest part of the basket over this range"
    points = [(y, place, plain(x.get("name", ""))) for x in traces for place, y in enumerate(x["y"]) if y is not None]
    if not (columns and points):
        return ""
    if traces[-1]["type"] == "scatter":
        value, place, name = points[-1]
        return f"{name}: {measure} comes to {words.number(value)} by {words.lowered(columns[place])}"
    if len(traces) > 1:
        spans = {place: [y for y, at, _ in points if at == place] for _, place, _ in points}
        place, values = max(spans.items(), key=lambda pair: max(pair[1]) - min(pair[1]))
        low, high = words.number(min(values)), words.number(max(values))
        if low == high:
            return f"The results are alike in {measure}"
        return f"The results differ most in {words.lowered(columns[place])}: {low} to {high} {measure}"
    value, place, name = max(points)
    return f"{columns[place]} is highest, at {words.number(value)} {measure} ({name})"


def _shaded(figure: Snapshot, rows: Sequence[str], columns: Sequence[str]) -> str:
    """A heat map holds either verdicts or shares."""
    texts = figure.data[0].get("text", ())
    cells = [
        (plain(text), row, column)
        for row, own in zip(rows, texts, strict=False)
        for column, text in zip(columns, own, strict=False)
    ]
    if any(re.search("[✓▼▲]", text) for text, _, _ in cells):
        missed = sum(text.startswith(("▼", "▲")) for text, _, _ in cells)
        return f"{words.counted(missed, 'target')} missed among those shown" if missed else "No target shown is missed"
    shares = [(int(text), row, column) for text, row, column in cells if text.isdigit()]
    share, row, column = max(shares, default=(0, "", ""))
    return f"{row} supplies {share}% of the {words.lowered(column)}" if share else ""


def _against_targets(rows: Sequence[str], summaries: Sequence[str]) -> str:
    missed = [f"{row}: {summary}" for row, summary in zip(rows, summaries, strict=True) if re.search("[▼▲]", summary)]
    if len(missed) == 1:
        return f"One target is missed. {missed[0]}"
    return f"{len(missed) or 'None'} of the {len(rows)} targets shown {'are' if missed else 'is'} missed"
