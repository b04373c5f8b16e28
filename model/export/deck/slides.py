"""The slides: a cover, the finding, then each section."""

import copy
import io
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from ...report.document import Document, Points, Section, Table, Week
from ...report.finding import DISCLAIMER
from ..text import printable, shortened
from . import master
from .charts import Draw, chart_pages
from .fitting import clipped, height_of, paged
from .master import BODY, Box
from .tables import table_pages, week_pages

_LEAD_SIZE, _INDENT, _GAP = 16, 18, 10


def deck(document: Document) -> bytes:
    presentation = master.empty_deck()
    cover = presentation.slides.add_slide(presentation.slide_layouts.get_by_name(master.COVER))
    _write(cover.shapes.title, document.title, master.COVER_TITLE, (44, 36, 28), master.PAPER)
    _write(cover.placeholders[1], document.subtitle, master.COVER_SUBTITLE, (24, 20, 16), master.PAPER)
    _finding(_slide(presentation, master.TITLE_ONLY, "The finding"), document)
    for section in document.sections_in("deck"):
        _section(presentation, section)
    about = presentation.core_properties
    about.title, about.comments = printable(shortened(document.title, 255)), ""
    about.author = about.last_modified_by = "Platewise"
    about.created = about.modified = datetime.now(UTC)
    output = io.BytesIO()
    presentation.save(output)
    return output.getvalue()


def _slide(presentation: Any, layout_name: str, title: str) -> Any:
    layout = presentation.slide_layouts.get_by_name(layout_name)
    slide = presentation.slides.add_slide(layout)
    _write(slide.shapes.title, title, master.TITLE, (28, 22))
    for shape in list(layout.placeholders)[-2:]:  # python-pptx does not bring the footer and the number along
        slide.shapes.element.append(copy.deepcopy(shape.element))
    *_, footer, _ = slide.placeholders
    _write(footer, DISCLAIMER, master.FOOTER, (10,), master.MUTED)
    footer.text_frame.paragraphs[0].alignment = PP_ALIGN.LEFT  # LibreOffice ignores the master's footer style
    footer.text_frame.paragraphs[0].runs[0].font.name = "+mn-lt"
    for number, properties in enumerate(slide.element.xpath(".//p:cNvPr"), 1):
        properties.set("id", str(number))
    return slide


def _write(shape: Any, text: str, box: Box, sizes: Sequence[int], colour: Any = master.INK, bold: bool = False) -> None:
    """In the largest of the sizes that fits."""
    width = 0.92 * box.width  # room for bold letters
    size = next((size for size in sizes if height_of(text, size, width) <= box.height), sizes[-1])
    run = shape.text_frame.paragraphs[0].add_run()
    run.text = clipped(text, size, width, box.height)
    run.font.size, run.font.color.theme_color, run.font.bold = Pt(size), colour, bold or None


def _text_box(slide: Any, box: Box, anchor: MSO_ANCHOR = MSO_ANCHOR.TOP) -> Any:
    shape = slide.shapes.add_textbox(*box.lengths())
    frame = shape.text_frame
    frame.word_wrap, frame.vertical_anchor = True, anchor
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    return shape


def _finding(slide: Any, document: Document) -> None:
    box = BODY._replace(height=220 if document.figures else 360)
    _write(_text_box(slide, box, MSO_ANCHOR.MIDDLE), document.finding, box, (36, 32, 28, 24, 20), master.DARK_GREEN)
    step = (BODY.width + 16) / max(len(document.figures), 1)
    for place, (name, value) in enumerate(document.figures.items()):
        card = Box(BODY.left + place * step, 320, step - 16, 116)
        fill = _text_box(slide, card).fill
        fill.solid()
        fill.fore_color.theme_color = master.TINT
        label = Box(card.left + 16, card.top + 12, card.width - 28, 40)
        figure = label._replace(top=label.top + 44, height=42)
        _write(_text_box(slide, label, MSO_ANCHOR.BOTTOM), name, label, (16, 13), master.MUTED)
        _write(_text_box(slide, figure), value, figure, (26, 22, 16), bold=True)
    if document.remark:
        box = BODY.below(372)
        _write(_text_box(slide, box), document.remark, box, (_LEAD_SIZE,), master.MUTED)


def _section(presentation: Any, section: Section) -> None:
    content, lead, most = section.content, section.lead, section.rows_on_slides
    if isinstance(content, Table) and len(content.rows) > most:
        lead = f"{lead} The first {most} of {len(content.rows):,} rows; the workbook has them all.".strip()
        content = Table(content.header, content.rows[:most])
    lead_box = BODY._replace(height=min(60, height_of(lead, _LEAD_SIZE, 0.92 * BODY.width)))
    box = BODY.below(lead_box.height + 12) if lead else BODY
    if isinstance(content, Table):
        pages = table_pages(content, box)
    elif isinstance(content, Week):
        pages = list(week_pages(content, box))
    elif isinstance(content, Points):
        pages = list(_point_pages(content, box.below(8)))
    else:
        pages = list(chart_pages(content, box))
    for number, draw in enumerate(pages, 1):
        title = section.title + (f" ({number} of {len(pages)})" if len(pages) > 1 else "")
        slide = _slide(presentation, master.BULLETS if isinstance(content, Points) else master.TITLE_ONLY, title)
        if lead:
            _write(_text_box(slide, lead_box), lead, lead_box, (_LEAD_SIZE, 14), master.MUTED)
        draw(slide)


def _point_pages(points: Points, box: Box) -> Iterator[Draw]:
    width = box.width - _INDENT
    for size in (20, 18, 16):
        texts = [clipped(sentence, size, width, box.height / 2) for sentence in points.sentences]
        pages = paged(texts, [height_of(text, size, width) + _GAP for text in texts], box.height)
        if len(pages) == 1:
            break
    return (partial(_points, page, size, box) for page in pages)


def _points(texts: Sequence[str], size: int, box: Box, slide: Any) -> None:
    body = slide.placeholders[1]
    body.left, body.top, body.width, body.height = box.lengths()
    body.text = "\n".join(texts)
    for paragraph in body.text_frame.paragraphs:
        paragraph.space_before, paragraph.space_after = Pt(0), Pt(_GAP)
        for run in paragraph.runs:
            run.font.size = Pt(size)
