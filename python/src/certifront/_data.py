"""Writes Python's values in the language of problem files."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from certifront._errors import InputError


def problem_text(problem: Mapping[str, object]) -> str:
    """JSON is YAML too. With one value to a line, a message quotes only the value at fault."""
    sections = {key: _plain(value, key) for key, value in problem.items()}
    return json.dumps(sections, indent=1, ensure_ascii=False)


def overrides(parameters: Mapping[str, object], folder: Path) -> list[str]:
    """The arguments that set parameters. Values go by file, since a table may not fit in one."""
    arguments = []
    for index, (name, given) in enumerate(parameters.items()):
        value = _plain(given, name)
        file = folder / f"parameter-{index}"
        text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        file.write_text(text, encoding="utf-8")
        arguments.append(f"--set={name}=@{file}")
    return arguments


def _plain(value: Any, place: str) -> Any:
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{place}[{key!r}]") for key, item in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return [_plain(item, f"{place}[{index}]") for index, item in enumerate(value)]
    return _scalar(value, place)


def _scalar(value: object, place: str) -> object:
    if isinstance(value, bool):
        is_switch = place.startswith("solver[") or place.endswith("['header']")
        return value if is_switch else int(value)
    if isinstance(value, float) and math.isinf(value):
        return "inf" if value > 0 else "-inf"
    if isinstance(value, str | int) or (isinstance(value, float) and not math.isnan(value)):
        return value
    if isinstance(value, Decimal | Fraction):
        return str(value)
    if isinstance(value, os.PathLike):
        return str(Path(value).absolute())
    if callable(value):
        raise InputError(f"{place}: a proof needs the formula as text, not a Python function.")
    raise InputError(f"{place}: expected a number, text or a list, not {value!r}.")
