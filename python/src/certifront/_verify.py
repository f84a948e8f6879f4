"""Checks a saved result against its certificate."""

import os

from certifront import _command
from certifront._errors import VerificationError


def verify(
    result: str | os.PathLike[str],
    certificate: str | os.PathLike[str],
    problem: str | os.PathLike[str] | None = None,
) -> str:
    """Has the independent checker replay a proof, and returns what it has checked, in words.

    Args:
        result: A result file, as `Result.save` writes it.
        certificate: What `solve(..., certificate=...)` wrote in the same run.
        problem: A problem file that the proof must be about, with the result's parameters.

    Raises:
        VerificationError: A step of the proof, or a claim of the result, does not hold.
        InputError: A file is damaged, or cannot be read.
    """
    options = _command.flags({"problem": None if problem is None else os.fspath(problem)})
    files = [os.fspath(result), os.fspath(certificate)]
    return _command.run(["verify", *options, "--", *files], unfinished=VerificationError)
