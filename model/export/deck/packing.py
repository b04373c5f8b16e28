"""Which sections share a slide, so that none is nearly empty."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ...report.document import Points, Section, Table, Week
from .charts import chart_pages, least_height
from .fitting import height_of
from .master import BODY, Box
from .tables import table_height

LEAD_SIZE, HEADING_SIZE, POINT_SIZE, _TABLE_SIZE = 16, 18, 14, 12
INDENT, GAP = 18, 10
_SPREAD, _ENOUGH, _MOST_TOGETHER = 1.7, 0.6, 3
_MERGE_COST = 0.04  # a section is better off on a slide of its own
_TEXT_WIDTH = 0.92 * BODY.width


def grouped(sections: Sequence[Section]) -> list[list[Section]]:
    """The sections of each slide, in their order. A long list is halved where that gives a slight one company."""
    measured = [(section, _need(section)) for section in map(_cut, sections)]
    waste, groups = _best(measured)
    for place, (section, need) in reversed(list(enumerate(measured))):
        if need > BODY.height / 2 and (halves := _halves(section)):
            tried = [*measured[:place], *((half, _need(half)) for half in halves), *measured[place + 1 :]]
            if (other := _best(tried))[0] < waste - _MERGE_COST:
                measured, (waste, groups) = tried, other
    return groups


def _best(measured: Sequence[tuple[Section, float]]) -> tuple[float, list[list[Section]]]:
    """The least waste, by dynamic programming over where each slide starts."""
    best: list[tuple[float, list[list[Section]]]] = [(0.0, [])]
    for end in range(1, len(measured) + 1):
        options = [
            (best[start][0] + _waste(measured[start:end]), [*best[start][1], [x for x, _ in measured[start:end]]])
            for start in range(max(0, end - _MOST_TOGETHER), end)
        ]
        best.append(min(options, key=lambda option: option[0]))
    return best[-1]


def _waste(slide: Sequence[tuple[Section, float]]) -> float:
    """How much of a slide stays too empty, once its sections have spread into larger type or thicker bars."""
    headings = sum(heading_height(section) for section, _ in slide[1:])
    if len(slide) > 1 and headings + sum(need for _, need in slide) > BODY.height:
        return math.inf
    filled = headings + _SPREAD * sum(need for _, need in slide)
    return max(0.0, _ENOUGH - filled / BODY.height) + _MERGE_COST * (len(slide) - 1)


def _halves(section: Section) -> list[Section]:
    if not isinstance(section.content, Points) or (middle := len(section.content.sentences) // 2) < 2:
        return []
    sentences = section.content.sentences
    return [
        replace(section, content=Points(sentences[:middle])),
        replace(section, content=Points(sentences[middle:]), title=f"{section.title} (continued)", lead=""),
    ]


def shared_out(sections: Sequence[Section]) -> list[Box]:
    """The room of each section on their slide, without the headings between them."""
    if len(sections) == 1:
        return [BODY]
    needs, headings = list(map(_need, sections)), [0.0, *map(heading_height, sections[1:])]
    boxes, top, stretch = [], BODY.top, (BODY.height - sum(headings)) / sum(needs)
    for need, heading in zip(needs, headings, strict=True):
        boxes.append(BODY._replace(top=top + heading, height=need * stretch))
        top += heading + need * stretch
    return boxes


def heading_height(section: Section) -> float:
    return height_of(section.title, HEADING_SIZE, _TEXT_WIDTH) + 2 * GAP


def lead_height(section: Section) -> float:
    return min(60, height_of(section.lead, LEAD_SIZE, _TEXT_WIDTH)) + GAP if section.lead else 0


def _need(section: Section) -> float:
    content = section.content
    if isinstance(content, Table):
        height = table_height(content, BODY.width, _TABLE_SIZE)
    elif isinstance(content, Points):
        size = HEADING_SIZE if len(content.sentences) <= 2 else POINT_SIZE
        height = sum(height_of(text, size, BODY.width - INDENT) + GAP for text in content.sentences)
    elif isinstance(content, Week):
        height = BODY.height
    else:
        height = least_height(content, BODY)
        if len(list(chart_pages(content, BODY._replace(height=height)))) > 1:
            height = math.inf  # it runs over several slides, so it shares none
    return lead_height(section) + height + 1  # a point against rounding


def _cut(section: Section) -> Section:
    content, most = section.content, section.rows_on_slides
    if not isinstance(content, Table) or len(content.rows) <= most:
        return section
    rest = "; the workbook has them all" if "workbook" in section.media else ""
    lead = f"{section.lead} The first {most} of {len(content.rows):,} rows{rest}.".strip()
    return replace(section, content=Table(content.header, content.rows[:most]), lead=lead)
