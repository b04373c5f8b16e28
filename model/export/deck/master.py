"""An empty 16:9 presentation. The look is in its theme and master, so slides added later match."""

import re
from typing import Any, NamedTuple

from pptx import Presentation
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Length, Pt

from ...report import theme


class Box(NamedTuple):
    """In points."""

    left: float
    top: float
    width: float
    height: float

    def lengths(self) -> list[Length]:
        return [Pt(side) for side in self]

    def below(self, points: float) -> "Box":
        return self._replace(top=self.top + points, height=self.height - points)


TOPIC, TITLE, BODY = Box(48, 14, 864, 16), Box(48, 30, 864, 52), Box(48, 86, 864, 412)
COVER_TITLE, COVER_SUBTITLE = Box(72, 130, 816, 150), Box(72, 292, 816, 130)
FOOTER, _NUMBER = Box(48, 506, 760, 22), Box(832, 506, 80, 22)
COVER, BULLETS, TITLE_ONLY = "Title Slide", "Title and Content", "Title Only"
INK, PAPER = MSO_THEME_COLOR.TEXT_1, MSO_THEME_COLOR.BACKGROUND_1
MUTED, TINT = MSO_THEME_COLOR.TEXT_2, MSO_THEME_COLOR.BACKGROUND_2
ACCENTS = (MSO_THEME_COLOR.ACCENT_1, MSO_THEME_COLOR.ACCENT_2, MSO_THEME_COLOR.ACCENT_3, MSO_THEME_COLOR.ACCENT_4)
DARK_GREEN = MSO_THEME_COLOR.ACCENT_6
_COLOURS = {"dk1": "#1F2A30", "dk2": "#56606B", "lt2": "#EEF6F2", "accent5": theme.GREY, "accent6": "#1F7355"} | {
    f"accent{n}": colour for n, colour in enumerate(theme.SERIES[:4], 1)
}


def empty_deck() -> Any:
    deck = Presentation()
    deck.slide_width, deck.slide_height = Pt(960), Pt(540)
    del deck.element.sldSz.attrib["type"]  # the template's says 4:3
    master, layouts = deck.slide_master, deck.slide_layouts
    for layout in [layout for layout in layouts if layout.name not in (COVER, BULLETS, TITLE_ONLY)]:
        layouts.remove(layout)
    _set_theme(master.part.part_related_by(RELATIONSHIP_TYPE.THEME))
    title, body, date, footer, number = master.placeholders
    cover = layouts[0]
    boxes = [(title, TITLE), (body, BODY), (date, Box(700, 506, 120, 22)), (footer, FOOTER), (number, _NUMBER)]
    for shape, box in [*boxes, *zip(cover.placeholders, (COVER_TITLE, COVER_SUBTITLE), strict=False)]:
        shape.left, shape.top, shape.width, shape.height = box.lengths()
        frame = shape.text_frame
        frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    _set(master, ".//p:titleStyle/a:lvl1pPr", algn="l")
    _set(master, ".//p:titleStyle/a:lvl1pPr/a:defRPr", sz="2800", b="1")
    _set(master, ".//p:bodyStyle/a:lvl1pPr", marL="228600", indent="-228600")
    _set(master, ".//p:bodyStyle/a:lvl1pPr/a:defRPr", sz="1800")
    _set(footer, ".//a:lvl1pPr", algn="l")
    _set(master, ".//p:sp//a:lvl1pPr/a:defRPr", sz="1000")
    _set(cover, ".//a:lvl1pPr", algn="l")
    _set(cover.placeholders[0], ".//a:bodyPr", anchor="b")
    cover.background.fill.solid()
    cover.background.fill.fore_color.theme_color = DARK_GREEN
    return deck


def _set(owner: Any, path: str, **attributes: str) -> None:
    for element in owner.element.xpath(path):
        element.attrib.update(attributes)


def _set_theme(part: Any) -> None:
    xml = part.blob.decode().replace('<a:latin typeface="Calibri"', '<a:latin typeface="Arial"')
    for name, colour in _COLOURS.items():
        xml = re.sub(f"(?s)<a:{name}>.*?</a:{name}>", f'<a:{name}><a:srgbClr val="{colour[1:]}"/></a:{name}>', xml)
    part._blob = xml.encode()  # python-pptx has no interface to the theme
