"""Plotly's colours as PowerPoint's."""

import re
from collections.abc import Sequence
from itertools import pairwise

from pptx.dml.color import RGBColor

WHITE = RGBColor(255, 255, 255)
_DARKER = 0.4


def parsed(colour: str) -> tuple[RGBColor, float]:
    """A colour and its opacity, from "#rrggbb", "rgb(…)" or "rgba(…)"."""
    if colour.startswith("#"):
        return RGBColor.from_string(colour[1:]), 1.0
    red, green, blue, *opacity = map(float, re.findall(r"[\d.]+", colour))
    return RGBColor(round(red), round(green), round(blue)), opacity[0] if opacity else 1.0


def on_paper(colour: str) -> RGBColor:
    return _mixed(WHITE, *parsed(colour))


def darkened(colour: str) -> RGBColor:
    return _mixed(on_paper(colour), RGBColor(0, 0, 0), _DARKER)


def on_scale(scale: Sequence[tuple[float, str]], share: float) -> RGBColor:
    for (start, first), (end, second) in pairwise(scale):
        if start <= share < end:
            return _mixed(on_paper(first), on_paper(second), (share - start) / (end - start))
    return on_paper(scale[0 if share < 0 else -1][1])


def _mixed(first: RGBColor, second: RGBColor, share: float) -> RGBColor:
    return RGBColor(*(round(a + share * (b - a)) for a, b in zip(first, second, strict=True)))
