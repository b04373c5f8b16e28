"""Reading ../shared, as the planner's tests do."""

from tests.planner.conftest import shared_rows  # noqa: F401
