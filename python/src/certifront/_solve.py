"""The package's entry point."""

import os
import warnings
from collections.abc import Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np

from certifront import _command, _data, _pyomo
from certifront._errors import InputError
from certifront._result import Result

STANDARD_INPUT = Path("-")


def solve(
    model: Any,
    *,
    parameters: Mapping[str, object] | None = None,
    relative: float | None = None,
    absolute: float | Sequence[float] | None = None,
    time_limit: float | str | timedelta | None = None,
    certificate: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    **options: object,
) -> Result:
    """Finds a problem's Pareto front, or its global optimum, and proves it.

    Ctrl-C stops the run, which then returns what it has found and proved so far.

    Args:
        model: A file's path, the text of a problem file, a dict with the keys of one, or a
            Pyomo model with any number of objectives.
        parameters: New values for the problem's parameters: numbers, lists, numpy arrays, or
            pandas columns and tables. A float stands for the decimal that Python prints for it.
        relative: The tolerance, as a share of each objective's scale.
        absolute: The least tolerance, for all objectives or for each.
        time_limit: Seconds, or text such as "5m".
        certificate: A file to write the proof to, for `Result.verify`.
        quiet: Whether to hide the progress, which goes to standard error.
        options: Any other option of `certifront solve`, such as `equality_tolerance=1e-8`.

    Raises:
        InputError: The problem or an option is wrong.
        SolverError: There is no Java, or the solver failed.
    """
    with _command.scratch_folder() as folder:
        variables: list[int] = []
        objectives: list[int] = []
        if _pyomo.is_model(model):
            file, text = folder / "model.nl", ""
            variables, objectives = _pyomo.write(model, file)
            absolute = _in_file_order(absolute, objectives)
        else:
            file, text = file_and_text(model)
        output = Path(str(options.pop("output", None) or folder / "result.json"))
        options.update(relative=relative, absolute=absolute, time_limit=time_limit, output=output)
        options.update(certificate=certificate and os.fspath(certificate))
        arguments = [*_command.flags(options), *_data.overrides(parameters or {}, folder)]
        try:
            summary = _command.run(
                ["solve", *arguments, "--", str(file)], stdin=text, progress=not quiet
            )
        except InputError as error:
            # Another file could not be written. The result would be lost with its folder.
            if not (folder / "result.json").exists():
                raise
            warnings.warn(str(error), stacklevel=2)
            summary = ""
        return Result(output.read_text(encoding="utf-8"), summary, variables, objectives)


def file_and_text(model: object) -> tuple[Path, str]:
    """Text goes by standard input, so that its data files are found from the working folder."""
    if isinstance(model, Mapping):
        return STANDARD_INPUT, _data.problem_text(model)
    if isinstance(model, str) and _is_text(model):
        return STANDARD_INPUT, model
    if isinstance(model, str | os.PathLike):
        return Path(model), ""
    raise InputError(
        f"The model must be a path, YAML text, a dict or a Pyomo model, not {type(model).__name__}."
    )


def _is_text(model: str) -> bool:
    return "\n" in model or (model.lstrip().startswith("{") and ":" in model)


def _in_file_order(absolute: Any, positions: list[int]) -> Any:
    """Reorders one tolerance for each objective. The solver checks any other count."""
    if np.ndim(absolute) == 0 or len(absolute) != len(positions):
        return absolute
    return [value for _, value in sorted(zip(positions, absolute, strict=True))]
