"""The row in which a user states a limit."""

from collections.abc import Iterator

from ..errors import InputError
from ..frozen import Amount, Frozen, Name, check_order
from ..targets import Per
from .kind import Bound, ListedKind
from .registry import LISTED_KINDS, looked_up


class Limit(Frozen):
    """A limit that is hard in every method. Its `kind` says what `name` names, and the unit: see docs/methods.md."""

    kind: str
    name: Name
    min: Amount | None = None
    max: Amount | None = None
    per: Per = "day"  # as for a Target

    def _check(self) -> None:
        check_order(self.rule.title(self.name), self.min, self.max)
        if problems := list(self.rule.value_problems(self.name, max(self.min or 0, self.max or 0))):
            raise InputError(*problems)

    @property
    def rule(self) -> ListedKind:
        """The class that knows this kind of limit."""
        return looked_up(LISTED_KINDS, self.kind)

    def bounds(self) -> Iterator[Bound]:
        return self.rule.sides(self.name, self.min, self.max)
