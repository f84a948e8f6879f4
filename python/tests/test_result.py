import html
import pickle
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import certifront


@pytest.fixture(scope="module")
def front() -> certifront.Result:
    """Every x from 0 to 2 is optimal."""
    return certifront.solve(
        {
            "name": "<b>$x^$</b>",
            "variables": {"x": [-5, 5]},
            "minimize": {"cost": "x^2"},
            "maximize": {"gain": "-(x - 2)^2"},
        }
    )


def test_x_and_f_have_a_row_for_each_design(front: certifront.Result) -> None:
    assert front.status == "proved"
    assert front.gap <= 1
    assert front.X is not None
    assert front.F is not None
    x = front.X[:, 0]
    np.testing.assert_allclose(front.F, np.column_stack([x**2, -((x - 2) ** 2)]), atol=1e-12)
    assert [x.min(), x.max()] == pytest.approx([0, 2], abs=0.1)
    assert "each proved feasible" in str(front)


def test_f_is_the_guaranteed_end(front: certifront.Result) -> None:
    intervals = np.array([point["f"] for point in front.data["points"]])

    assert (intervals[:, :, 0] < intervals[:, :, 1]).any(axis=0).all()
    np.testing.assert_array_equal(front.F, intervals[:, [0, 1], [1, 0]])


def test_the_table_survives_pickling(front: certifront.Result) -> None:
    table = pickle.loads(pickle.dumps(front)).to_pandas()

    assert list(table.columns) == ["x", "cost", "gain"]
    np.testing.assert_array_equal(table[["cost", "gain"]], front.F)


def test_the_plot_has_every_design(front: certifront.Result, tmp_path: Path) -> None:
    figure = Figure()
    ax = front.plot(figure.subplots())
    figure.savefig(tmp_path / "front.svg")

    assert (ax.get_xlabel(), ax.get_ylabel()) == ("cost", "gain")
    np.testing.assert_array_equal(ax.collections[0].get_offsets(), front.F)


def test_picks_within_limits(front: certifront.Result) -> None:
    pick = front.pick("cost <= 1", best="gain")

    assert pick.x["x"] == pytest.approx(1, abs=0.01)
    assert pick.f["gain"] <= -1 <= pick.f["gain"] + pick.gain["gain"]


def test_a_pick_without_a_design_is_false(front: certifront.Result) -> None:
    pick = front.pick(["cost <= 0.5", "gain >= -0.5"])

    assert not pick
    assert pick.status == "infeasible"


def test_a_notebook_shows_the_report_as_text_in_a_frame(front: certifront.Result) -> None:
    outside, page = front._repr_html_().split(' srcdoc="')

    assert "proved" in outside
    assert page.count("<") == page.count('"') == 1
    assert html.unescape(page).lower().startswith("<!doctype html>")
