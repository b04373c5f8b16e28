"""The error boundary: whatever fails inside becomes a message, never a traceback."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from model import InputError, SolverError

from .content import md, points

UNEXPECTED = "Something went wrong in this part of the page. Your inputs are kept: undo the last change, or reload."


@contextmanager
def boundary(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        show_problems(error.problems)
    except SolverError as error:
        st.error(md(str(error)))
        st.button("Try again", key=f"retry.{name}")
    except Exception:
        logging.getLogger(__name__).exception("The %s panel failed", name)
        st.error(UNEXPECTED)


def show_problems(problems: Sequence[str]) -> None:
    st.error(points(problems[:50]))
