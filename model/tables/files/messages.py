"""Wording shared by the readers, and the list that gathers a file's problems."""

from ...domain.errors import InputError
from ...domain.words import counted, listing
from .caps import MAX_PROBLEMS


def quoted(text: object) -> str:
    words = " ".join((f"{text:.15g}" if isinstance(text, float) else str(text)).split())
    return f"“{words}”" if len(words) <= 60 else f"“{words[:57]}...”"


def rows_phrase(numbers: list[int]) -> str:
    return f"{'row' if len(numbers) == 1 else 'rows'} {listing(numbers)}"


class Problems:
    """Everything wrong with one file, so that it is all reported at once, in row order."""

    def __init__(self) -> None:
        self._found: list[tuple[int, str]] = []
        self._count = 0

    def add(self, text: str, row: int = 0, column: str | None = None) -> None:
        places = [f"row {row}"] if row else []
        if column is not None:
            places.append(f"column {quoted(column)}")
        place = ", ".join(places)
        self._found.append((row, f"{place[0].upper()}{place[1:]}: {text}" if place else text))
        self._count += 1
        if len(self._found) > 20 * MAX_PROBLEMS:
            self._trim()

    def _trim(self) -> None:
        self._found = sorted(self._found, key=lambda found: found[0])[:MAX_PROBLEMS]

    def sentences(self) -> list[str]:
        self._trim()
        hidden = self._count - len(self._found)
        texts = [text for _, text in self._found]
        return [*texts, f"And {counted(hidden, 'more problem')}."] if hidden > 0 else texts

    def check(self) -> None:
        if self._count:
            raise InputError(*self.sentences())
