"""Pictures of a result. Names are users' text, so none is parsed as a formula."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray


def new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.subplots(layout="constrained")[1]


def history(ax: Axes, name: str, moments: list[dict[str, Any]]) -> None:
    seconds = [moment["seconds"] for moment in moments]
    for key, label in (("best", "best design"), ("bound", "bound")):
        values = [float(moment.get(key, "nan")) for moment in moments]
        ax.step(seconds, values, where="post", marker=".", label=label)
    ax.set_xlabel("seconds")
    ax.set_ylabel(name, parse_math=False)
    ax.legend()


def front(
    ax: Axes, names: list[str], values: NDArray[np.float64], bound: NDArray[np.float64]
) -> None:
    ax.scatter(values[:, 0], values[:, 1], s=12, label="designs", zorder=3)
    # Fixing the view first keeps a far-off bound from shrinking the front to a dot.
    if len(values):
        ax.autoscale_view()
        ax.set_autoscale_on(False)
    ax.scatter(bound[:, 0], bound[:, 1], s=12, marker="+", color="0.6", label="bound")
    ax.set_xlabel(names[0], parse_math=False)
    ax.set_ylabel(names[1], parse_math=False)
    ax.legend()


def parallel_coordinates(ax: Axes, names: list[str], values: NDArray[np.float64]) -> None:
    positions = np.arange(len(names))
    labels = names
    if len(values):
        low, high = values.min(axis=0), values.max(axis=0)
        scaled = (values - low) / np.where(high > low, high - low, 1)
        lines = [np.column_stack([positions, row]) for row in scaled]
        ax.add_collection(LineCollection(lines, array=scaled[:, 0], linewidths=0.5, alpha=0.5))
        labels = [
            f"{name}\n{a:.4g} to {b:.4g}" for name, a, b in zip(names, low, high, strict=True)
        ]
    ax.set_xticks(positions, labels, parse_math=False)
    ax.set_yticks([0, 1], ["smallest", "largest"])
    ax.grid(axis="x")
