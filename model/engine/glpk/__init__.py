"""The only package that talks to GLPK."""

from .linear import Linear as Linear
from .matrix import compile_matrix as compile_matrix
from .problem import Problem as Problem
