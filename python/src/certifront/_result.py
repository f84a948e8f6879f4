"""The outcome of a run."""

from __future__ import annotations

import html
import json
import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from certifront import _command, _verify
from certifront._pick import Pick

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

Array = NDArray[np.float64]


class Result:
    """Feasible designs, a bound on all others, and the gap between them.

    All three are true whatever the status. Objectives have the signs that the problem gives them.

    Attributes:
        status: "proved" means that the gap is at most 1.
        reason: One sentence on why the run ended.
        gap: The distance from the bound to the designs, in tolerances.
        tolerance: For each objective, the distance that a gap of 1 stands for.
        variables: The names of the columns of `X`.
        objectives: The names of the columns of `F` and `bound`.
        X: A row for each design. As in pymoo, it is a single row with one objective, and None
            if no design was found.
        F: For each design, the values that it is proved to reach. It is shaped like `X`.
        bound: Each feasible design is no better than some row of this, in every objective.
        data: The whole result file.
    """

    def __init__(
        self, text: str, summary: str, variable_order: list[int], objective_order: list[int]
    ) -> None:
        """The orders list the file's columns as they are to be shown. Empty ones keep them."""
        self._text = text
        self._summary = summary.rstrip()
        self.data: dict[str, Any] = json.loads(text)
        data, points = self.data, self.data["points"]
        xs = variable_order or list(range(len(data["variables"])))
        fs = objective_order or list(range(len(data["objectives"])))
        # The guaranteed end of an objective's interval is the upper one if it is minimised.
        self._ends = {f["name"]: int(f["sense"] == "minimize") for f in data["objectives"]}
        reached = [
            [interval[end] for interval, end in zip(point["f"], self._ends.values(), strict=True)]
            for point in points
        ]
        self._designs = _table([point["x"] for point in points], xs)
        self._values = _table(reached, fs)

        self.status: Literal["proved", "infeasible", "stopped", "unproved"] = data["status"]
        self.reason: str = data["reason"]
        self.gap = float(data["gap"])
        self.tolerance: Array = _table([data["tolerance"]], fs)[0]
        self.variables: list[str] = [data["variables"][i] for i in xs]
        self.objectives: list[str] = [data["objectives"][i]["name"] for i in fs]
        self.bound = _table(data["bound"], fs)
        rows = 0 if len(fs) == 1 else slice(None)
        self.X: Array | None = self._designs[rows] if points else None
        self.F: Array | None = self._values[rows] if points else None

    def to_pandas(self) -> DataFrame:
        """A row for each design: its variables, its objectives, and the values of `show`."""
        from pandas import DataFrame

        shown = [point.get("show", {}) for point in self.data["points"]]
        names = list(dict.fromkeys(name for values in shown for name in values))
        middles = [[_middle(values.get(name)) for name in names] for values in shown]
        columns = list(self.variables)
        for name in [*self.objectives, *names]:
            while name in columns:
                name += "_"
            columns.append(name)
        extra = np.reshape(middles, (len(shown), len(names)))
        return DataFrame(np.hstack([self._designs, self._values, extra]), columns=columns)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the front with matplotlib; with one objective, the closing of the gap."""
        from certifront import _plot

        ax = ax or _plot.new_axes()
        if len(self.objectives) == 1:
            _plot.history(ax, self.objectives[0], self.data["statistics"]["history"])
        elif len(self.objectives) == 2:
            _plot.front(ax, self.objectives, self._values, self.bound)
        else:
            _plot.parallel_coordinates(ax, self.objectives, self._values)
        ax.set_title(f"{self.data['name']}: {self.status}", parse_math=False)
        return ax

    def pick(
        self,
        where: str | Sequence[str] = (),
        best: str | None = None,
        *,
        priorities: Mapping[str, float | str] | None = None,
        refine: bool = False,
        digits: int | None = None,
        vary: Mapping[str, float | str] | None = None,
        **options: object,
    ) -> Pick:
        """Chooses the knee, or the design that is best in one objective.

        Args:
            where: Limits on objectives or variables, such as "stress <= 900".
            best: The objective to pick by.
            priorities: Objectives to make best in order, each with what it may give up for the
                later ones: an amount, or text such as "2%".
            refine: Whether to solve again within the limits, to 1e-6.
            digits: Gives a design of so many significant digits that is feasible as printed.
            vary: How far variables and parameters may be off: an amount, or text such as "2%".
            options: Any other option of `certifront pick`, such as `time_limit`.
        """
        limits = [f"--where={limit}" for limit in ([where] if isinstance(where, str) else where)]
        flags = _command.flags({"best": best, "refine": refine, "digits": digits, **options})
        flags += [f"--priority={name}={amount}" for name, amount in (priorities or {}).items()]
        flags += [f"--vary={name}={amount}" for name, amount in (vary or {}).items()]
        data = json.loads(self._run("pick", "--json", *limits, *flags))
        return Pick(
            data["status"],
            x={name: float(data["x"][name]) for name in self.variables if "x" in data},
            f={
                name: float(data["f"][name][self._ends[name]])
                for name in self.objectives
                if "f" in data
            },
            gain={name: float(gain) for name, gain in data.get("gain", {}).items()},
            decimals=data["x"] if data.get("rounded") else {},
            worst={name: float(value) for name, value in data.get("worst", {}).items()},
            robust=data.get("robust"),
            data=data,
        )

    def verify(
        self, certificate: str | os.PathLike[str], problem: str | os.PathLike[str] | None = None
    ) -> str:
        """As `certifront.verify`, for this result."""
        with _command.scratch_folder() as folder:
            self.save(folder / "result.json")
            return _verify.verify(folder / "result.json", certificate, problem)

    def report(
        self,
        path: str | os.PathLike[str] = "report.html",
        *,
        certificate: str | os.PathLike[str] | None = None,
    ) -> Path:
        """Writes the HTML report, which is one page that works offline.

        With a certificate, the proof is checked first, and the report says so.
        """
        checked = _command.flags({"certificate": certificate and os.fspath(certificate)})
        self._run("report", f"--output={os.fspath(path)}", *checked)
        return Path(path)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the result file, which the commands `report`, `pick` and `verify` read."""
        Path(path).write_text(self._text, encoding="utf-8")

    def _run(self, command: str, *arguments: str) -> str:
        with _command.scratch_folder() as folder:
            self.save(folder / "result.json")
            return _command.run([command, str(folder / "result.json"), *arguments])

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, gap={self.gap}, designs={len(self._designs)})"

    def __str__(self) -> str:
        return self._summary or repr(self)

    def _repr_html_(self) -> str:
        """A notebook shows the report. The line above it survives where frames are removed."""
        with _command.scratch_folder() as folder:
            page = self.report(folder / "report.html").read_text(encoding="utf-8")
        return (
            f"<p><b>{self.status}</b>. {html.escape(self.reason)}</p>"
            '<iframe sandbox="allow-scripts" style="width: 100%; height: 720px; border: 0"'
            f' title="Certifront report" srcdoc="{html.escape(page)}"></iframe>'
        )


def _table(rows: list[list[float | str]], order: list[int]) -> Array:
    """Infinities come as text, which numpy reads too."""
    return np.array(rows, dtype=np.float64).reshape(len(rows), len(order))[:, order]


def _middle(interval: list[float | str] | None) -> float:
    low, high = map(float, interval or ("nan", "nan"))
    return low + (high - low) / 2 if math.isfinite(high - low) else math.nan
