"""The chart of people against nutrients."""

from collections.abc import Iterator

from pptx.dml.color import RGBColor

from ...report.document import PeopleChart
from ...report.people_chart import SHADES, mark, people_grid, shade
from .heat_maps import BLANK, Shaded, shaded_pages
from .master import Box
from .native import Draw


def people_pages(chart: PeopleChart, box: Box) -> Iterator[Draw]:
    people, nutrients, ratios = people_grid(chart.members)
    cells = [
        [
            Shaded("\n".join(filter(None, mark(row))), RGBColor.from_string(SHADES[shade(row)][1:])) if row else BLANK
            for row in rows
        ]
        for rows in ratios
    ]
    return shaded_pages(people, nutrients, cells, box)
