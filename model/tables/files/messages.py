"""Wording shared by the readers, and the list that gathers a file's problems."""

import re
from dataclasses import dataclass, field

from ...domain.errors import InputError, how, reworded
from ...domain.words import counted, listing
from .caps import MAX_PROBLEMS


def quoted(text: object) -> str:
    words = " ".join((f"{text:.15g}" if isinstance(text, float) else str(text)).split())
    return f"“{words}”" if len(words) <= 60 else f"“{words[:57]}...”"


def rows_phrase(numbers: list[int]) -> str:
    return f"{'row' if len(numbers) == 1 else 'rows'} {listing(numbers)}"


# What differs between two rows with one cause: a leading name, quoted cells, and numbers.
_PARTICULAR = re.compile(r"^[^:“]{1,200}(?=: )|“[^”]*”|(?<!\w)\d+(?:[.,]\d+)*")
_VALUES_SHOWN = 3
_COLUMNS_APART = 3  # a cause that is in more columns than this is the whole table's


@dataclass
class _Cause:
    text: str  # as it was first said
    rows: set[int] = field(default_factory=set)
    columns: dict[str, None] = field(default_factory=dict)
    others: dict[str, None] = field(default_factory=dict)  # the values that differ from those in `text`

    def meet(self, text: str) -> None:
        if text != self.text and len(self.others) <= _VALUES_SHOWN:
            pairs = zip(_PARTICULAR.findall(self.text), _PARTICULAR.findall(text), strict=False)
            value = next((new for old, new in pairs if new != old), "")
            if value and not value[0].isdigit():
                self.others[value if value.startswith("“") else quoted(value)] = None

    def sentence(self) -> str:
        places = [rows_phrase(sorted(self.rows))] if self.rows else []
        if self.columns:
            places.append(f"{'column' if len(self.columns) == 1 else 'columns'} {listing(map(quoted, self.columns))}")
        place = ", ".join(places)
        text = f"{place[0].upper()}{place[1:]}: {self.text}" if place else self.text
        values = list(self.others)[:_VALUES_SHOWN]
        if len(self.others) > _VALUES_SHOWN:
            values.append("others")
        return f"{text} Likewise {listing(values)}." if values else text


class Problems:
    """Everything wrong with one file, reported at once: one line for each cause, in the order of first rows."""

    def __init__(self) -> None:
        self._causes: dict[str, dict[str | None, _Cause]] = {}  # by wording, then by column

    def add(self, text: str, row: int = 0, column: str | None = None) -> None:
        by_column = self._causes.setdefault(_PARTICULAR.sub("…", text) if row else text, {})
        if column not in by_column:
            by_column[column] = _Cause(text, columns={} if column is None else {column: None})
        by_column[column].meet(text)
        if row:
            by_column[column].rows.add(row)

    def sentences(self) -> list[str]:
        causes = []
        for by_column in self._causes.values():
            found = list(by_column.values())
            causes += found if len(found) <= _COLUMNS_APART else [_merged(found)]
        causes.sort(key=lambda cause: min(cause.rows, default=0))
        texts = [cause.sentence() for cause in causes[:MAX_PROBLEMS]]
        hidden = len(causes) - len(texts)
        return [*texts, f"And {counted(hidden, 'more problem')}."] if hidden else texts

    def rows(self) -> set[int]:
        return {row for by_column in self._causes.values() for cause in by_column.values() for row in cause.rows}

    def check_all_but_rows(self) -> None:
        """For a reader that leaves bad rows out: refuse only what is wrong with the file as a whole."""
        if any(not cause.rows for by_column in self._causes.values() for cause in by_column.values()):
            self.check()

    def only_rows(self) -> set[int]:
        """The rows at fault; none if some problem is the whole table's, as its decimal mark is."""
        causes = [cause for by_column in self._causes.values() for cause in by_column.values()]
        local = all(cause.rows and how("decimal") not in cause.text for cause in causes)
        return self.rows() if local else set()

    def as_note(self) -> str:
        """No front end puts its own controls into a note, so none is named."""
        return reworded(" ".join(self.sentences()), dict.fromkeys(("basis", "columns"), "when opening the file"))

    def check(self) -> None:
        if self._causes:
            raise InputError(*self.sentences())


def _merged(causes: list[_Cause]) -> _Cause:
    whole = _Cause(causes[0].text)
    for cause in causes:
        whole.meet(cause.text)
        whole.rows |= cause.rows
        whole.columns |= cause.columns
        whole.others |= cause.others
    return whole
