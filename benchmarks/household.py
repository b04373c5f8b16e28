"""A household of five against one person: the time from a moved control to the whole page, on a running server."""

from statistics import median

from model.planner import READY_HOUSEHOLDS
from model.saved import edits
from model.saved.links import to_link
from model.saved.starts import fresh

from .server import running_server
from .timing import verdict
from .visitor import visit

MOVES = 7
MOST_TIMES = 3
FIVE = READY_HOUSEHOLDS["three-generations"].people
# The number field to move, with its first value and its step. No value comes twice, so none is cached.
CONTROLS = {
    "one person's weight": ("Weight (kg)", 56, 1.1),
    "a price, which moves everyone's diet": ("Price of 100 g (USD)", 0.3, 0.03),
}


def run() -> list[str]:
    one, five = (f"s={to_link(edits.with_household(fresh('planner'), people=people))}" for people in (FIVE[:1], FIVE))
    lines = []
    with running_server() as server:
        for title, (label, first, step) in CONTROLS.items():
            with visit(server, "planner", one) as alone, visit(server, "planner", five) as together:
                seconds: list[list[float]] = [[], []]
                for visitor in (alone, together):
                    visitor.unfold("Change a food")
                for move in range(MOVES):
                    for place, visitor in enumerate((alone, together)):
                        screen = visitor.rerun(label, first + step * (move + place / 2))
                        assert not screen.errors
                        assert any("household of 5" in text for text in screen.texts) == (visitor is together)
                        seconds[place].append(screen.seconds)
            single, household = map(median, seconds)
            lines.append(
                f"{title}: one person {single:.3f} s, five {household:.3f} s, {household / single:.1f} times; "
                f"at most {MOST_TIMES}: {verdict(household <= MOST_TIMES * single)}"
            )
    return lines
