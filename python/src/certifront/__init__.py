"""The Pareto front of a constrained nonlinear problem, with a proof."""

from importlib.metadata import version

from certifront._errors import InputError, SolverError, VerificationError
from certifront._pick import Pick
from certifront._result import Result
from certifront._solve import solve
from certifront._sweep import sweep
from certifront._verify import verify

__version__ = version("certifront")
__all__ = [
    "InputError",
    "Pick",
    "Result",
    "SolverError",
    "VerificationError",
    "solve",
    "sweep",
    "verify",
]
