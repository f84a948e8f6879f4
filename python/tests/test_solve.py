import io
import math
import signal
import sys
from datetime import timedelta
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import certifront

CONFIGS = Path(__file__).parents[2] / "configs"
NEAREST = """
parameters: {n: 1, target: [0]}
variables:
  x[1..n]: [0, 1]
minimize: sum((x[i] - target[i])^2 for i in 1..n)
"""


def test_a_file_takes_its_parameters_from_pandas(tmp_path: Path) -> None:
    file = tmp_path / "près d'ici.yaml"
    file.write_text(NEAREST)
    table = pd.DataFrame({"target": [0.25, 3.0]}, index=["a", "b"])

    result = certifront.solve(
        file,
        parameters={"n": np.int64(2), "target": table["target"]},
        time_limit=timedelta(minutes=2),
        deterministic=True,
        output=tmp_path / "saved.json",
    )

    assert result.status == "proved"
    assert result.X is not None
    assert result.F is not None
    assert result.X.tolist() == pytest.approx([0.25, 1], abs=3e-3)
    assert result.bound[0, 0] <= 4 <= result.F[0] <= 4 + result.tolerance[0]
    assert result.data["parameters"]["target"] == ["0.25", "3.0"]
    assert result.data["settings"]["deterministic"]
    assert (tmp_path / "saved.json").exists()
    best, bound = result.plot(Figure().subplots()).lines
    assert np.asarray(bound.get_ydata())[-1] <= 4 <= np.asarray(best.get_ydata())[-1]


def test_a_dict_keeps_its_numbers_exact() -> None:
    """Three times the double 0.1 is more than the double 0.3."""
    result = certifront.solve(
        {
            "parameters": {"step": 0.1, "third": Fraction(1, 3), "used": np.array([[True, False]])},
            "variables": {"k": {"bounds": (0, math.inf), "type": "integer"}},
            "maximize": "k*third*used[1, 1]",
            "constraints": ["step*k <= 0.3"],
            "solver": {"deterministic": True},
        }
    )

    assert result.X is not None
    assert result.X.tolist() == [3]


def test_text_finds_its_data_in_the_working_folder_and_takes_a_large_table(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("wires.csv").write_text("size\n0.207\n0.225\n0.244\n")
    table = np.random.default_rng(1).random((100, 100))
    text = """
        parameters: {sizes: {file: wires.csv, column: size}, table: [[0]]}
        variables: {d: {values: sizes}}
        minimize: (d - 0.23)^2
        show: {corner: "table[100, 99]"}
    """

    frame = certifront.solve(text, parameters={"table": table}).to_pandas()

    assert frame["d"].tolist() == [0.225]
    assert frame["corner"].tolist() == pytest.approx([table[99, 98]], rel=1e-15)


def test_an_infeasible_problem_has_no_designs() -> None:
    result = certifront.solve(NEAREST + "constraints: ['x[1] >= 2']")

    assert (result.status, result.X, result.F) == ("infeasible", None, None)
    assert result.to_pandas().shape == (0, 2)


class Interrupter(io.StringIO):
    """Presses Ctrl-C at the first progress that shows a design."""

    def write(self, text: str) -> int:
        first = not self.getvalue()
        if text.startswith("gap ") and not text.startswith("gap inf") and first:
            super().write(text)
            signal.raise_signal(signal.SIGINT)
        return len(text)


def test_ctrl_c_returns_the_result_so_far(monkeypatch: pytest.MonkeyPatch) -> None:
    # A shell starts background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(sys, "stderr", Interrupter())

    result = certifront.solve(
        CONFIGS / "lennard-jones-5.yaml", relative=0, absolute=1e-12, threads=1, time_limit="2m"
    )

    assert result.status == "stopped"
    assert "cancelled" in result.reason
    assert result.F is not None
    assert result.bound[0, 0] <= -9.1038524157 <= result.F[0] + 1e-9


def test_bad_input_raises_the_solvers_message() -> None:
    with pytest.raises(certifront.InputError, match=r"^problem:5:\d+: unknown name 'targt'"):
        certifront.solve(NEAREST.replace("- target", "- targt"))
    with pytest.raises(certifront.InputError, match="--relative"):
        certifront.solve(NEAREST, relativ=1e-3)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (np.array([[1, 2], [3, np.nan]]), r"target\[1\]\[1\].* nan"),
        (pd.Series([1, None], dtype="Int64"), r"target\[1\]"),
        ([None, 2], r"target\[0\]"),
        (math.sin, "not a Python function"),
        ({1, 2}, "expected a number"),
    ],
)
def test_a_hole_in_the_data_is_never_a_number(value: Any, message: str) -> None:
    with pytest.raises(certifront.InputError, match=message):
        certifront.solve(NEAREST, parameters={"target": value})


def test_a_model_of_another_kind_is_refused() -> None:
    with pytest.raises(certifront.InputError, match="not function"):
        certifront.solve(lambda x: x)
