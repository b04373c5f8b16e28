"""The errors a caller can act on. "No diet exists" is not one: it is an ordinary `Plan`."""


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
