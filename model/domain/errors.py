"""The errors a caller can act on. "No diet exists" is not one: it is an ordinary `Plan`."""

from collections.abc import Mapping

# The choices that can settle a refusal, and how each is made in Python. Other front ends put in their own words.
_CHOICES = {
    "sheet": "with Layout(sheet=...)",
    "header_row": "with Layout(header_row=...)",
    "encoding": "with Layout(encoding=...)",
    "decimal": "with Layout(decimal=...)",
    "basis": "with Layout(basis=...)",
    "columns": "with Layout(columns=...)",
    "targets_column": "with read_targets(column=...)",
}


def how(choice: str) -> str:
    """The words that end a remedy, as in `f"Choose one {how('sheet')}."`. See `reworded`."""
    return _CHOICES[choice]


def reworded(problem: str, wording: Mapping[str, str]) -> str:
    """The problem with each choice in a front end's own words, such as {"sheet": "with --sheet"}."""
    for choice, words in wording.items():
        problem = problem.replace(_CHOICES[choice], words)
    return problem


class InputError(ValueError):
    """Bad input. Each of `problems` is a sentence that names a cause and its place."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class SolverError(RuntimeError):
    """The solver failed, or returned a plan that breaks its own limits."""


class BusyError(SolverError):
    """Too many solves are already waiting."""
