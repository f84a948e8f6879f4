"""Solves one problem for each of some values of a parameter."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from certifront import _command, _data
from certifront._errors import SolverError
from certifront._result import Result
from certifront._solve import file_and_text


def sweep(
    model: Any,
    parameter: str,
    values: Iterable[float | str],
    *,
    parameters: Mapping[str, object] | None = None,
    quiet: bool = False,
    **options: object,
) -> dict[float | str, Result | SolverError]:
    """Solves for each value in turn, starting from the designs of the one before.

    Args:
        model: A file's path, the text of a problem file, or a dict with the keys of one.
        parameter: The name of the parameter that takes the values.
        values: Numbers, or expressions as text.
        parameters: New values for other parameters, as for `solve`.
        quiet: Whether to hide the progress, which goes to standard error.
        options: Any other option of `certifront sweep`. With `output`, that folder keeps the
            results, their table and the report.

    Returns:
        Each value's result, or else the error that says why it has none.

    Raises:
        InputError: An option is wrong, or the problem reads for none of the values.
    """
    given = list(values)
    file, text = file_and_text(model)
    with _command.scratch_folder() as scratch:
        folder = Path(str(options.pop("output", None) or scratch))
        options.update(over=f"{parameter}={','.join(map(str, given))}", output=folder)
        arguments = [*_command.flags(options), *_data.overrides(parameters or {}, scratch)]
        printed = _command.run(
            ["sweep", "--json", *arguments, "--", str(file)], stdin=text, progress=not quiet
        )
        return {
            value: _outcome(run, folder)
            for value, run in zip(given, json.loads(printed)["runs"], strict=True)
        }


def _outcome(run: dict[str, str], folder: Path) -> Result | SolverError:
    if not run["file"]:
        return SolverError(run["reason"])
    text = (folder / run["file"]).read_text(encoding="utf-8")
    return Result(text, f"{run['status']}. {run['reason']}", [], [])
