"""The control that adds a chart or a table to the visitor's deck. Nothing is converted until it is clicked."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

import streamlit as st

from model.export.additions import added_section
from model.export.outline import Added, Outline
from model.report.document import Content, Section
from model.saved import Saved
from model.saved.results import Result

MOST_ADDED = 40
_STYLE = Path(__file__).with_suffix(".css")


@dataclass
class Deck:
    """A visitor's outline, over all pages. A standard part's own title holds only on the page where it was typed."""

    outline: Outline = field(default_factory=Outline)
    titles: dict[str, dict[str, str]] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=count)

    def on(self, page: str) -> Outline:
        return replace(self.outline, titles={**self.outline.titles, **self.titles.get(page, {})})


@dataclass(frozen=True)
class Words:
    """What was last said in the panel that is being drawn."""

    panel: str = ""
    heading: str = ""
    sentence: str = ""
    is_taken: bool = False  # the sentence is about a chart or table before this one


@dataclass
class Trail:
    """One run of a page."""

    words: Words = field(default_factory=Words)
    drawn: Counter[str] = field(default_factory=Counter)
    subject: Callable[[], str] = str
    origins: Sequence[tuple[Saved, Result]] = ()
    is_offered: bool = True

    def name_person(self, name: str) -> None:
        """What follows in this panel is about one person of several."""
        self.words = replace(self.words, panel=f"{self.words.panel}, for {name}")

    def tell(self, sentence: str) -> None:
        self.words = replace(self.words, sentence=sentence, is_taken=False)


def deck() -> Deck:
    own: Deck = st.session_state.setdefault("deck", Deck())
    return own


def trail() -> Trail:
    own: Trail = st.session_state.setdefault("trail", Trail())
    return own


def begin_page() -> None:
    st.session_state["trail"] = Trail()
    st.html(_STYLE)


@contextmanager
def panel(name: str) -> Iterator[None]:
    """A tab's name is capitalised, and tells a reader where a part came from. Other names are the code's own."""
    own = trail()
    outer, own.words = own.words, Words(name if name[:1].isupper() else own.words.panel)
    try:
        yield
    finally:
        own.words = outer


@contextmanager
def addable(name: str, content: Callable[[], Content | Section]) -> Iterator[None]:
    """Around a chart or a table. The control lies in the margin, and so takes no room."""
    own = trail()
    if st.session_state.get("presenting") or not own.is_offered:
        yield
        return
    name = f"{own.words.panel}.{name}"
    own.drawn[name] += 1
    key = f"{name}.{own.drawn[name]}"
    with st.container(key=f"addable.{key}"):
        yield
        st.button(
            "Add to the deck",
            key=f"add-to-deck.{key}",
            help="Add to the deck and the report",
            icon=":material/add_to_queue:",
            type="tertiary",
            on_click=_add,
            args=(content, own.words, own),
        )
    own.words = replace(own.words, is_taken=True)


def _add(content: Callable[[], Content | Section], words: Words, run: Trail) -> None:
    own, made = deck(), content()
    if isinstance(made, Section):
        section = replace(made, media=("page", "deck"), topic=words.panel)
    else:
        section = added_section(made, words.panel, words.heading, words.sentence, is_taken=words.is_taken)
    section = replace(section, topic=" · ".join(filter(None, [run.subject(), section.topic])))
    added = own.outline.added
    if any(one.section == section for one in added):
        st.toast("That is in the deck already.")
    elif len(added) >= MOST_ADDED:
        st.toast(f"A deck takes at most {MOST_ADDED} added parts. Remove one under Export.")
    else:
        own.outline = replace(own.outline, added=(*added, Added(f"added {next(own.numbers)}", section, run.origins)))
        st.toast(f"Added to the deck and the report ({len(added) + 1} so far). Arrange them under Export.")
