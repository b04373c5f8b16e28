"""The only package that talks to GLPK."""

from .linear import Linear as Linear
from .matrix import compile_matrix as compile_matrix
from .mixed import Mixed as Mixed
from .mixed import search_mixed as search_mixed
from .problem import Problem as Problem
