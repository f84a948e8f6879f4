import pytest

import certifront

BAR = {
    "parameters": {"load": 1},
    "variables": {"x": [0, 9]},
    "minimize": {"cost": "2*x"},
    "constraints": {"strength": "3*x >= load"},
}


def test_a_pick_is_refined_rounded_and_varied() -> None:
    pick = certifront.solve(BAR).pick(refine=True, digits=3, vary={"x": 0.01, "load": "10%"})

    assert pick.decimals == {"x": "0.334"}
    assert pick.robust is False
    assert pick.worst["strength"] == pytest.approx(3 * 0.324 - 1.1)
    assert pick.data["robustDesign"]["x"] == {"x": "0.377"}


def test_a_sweep_keeps_each_result_and_each_failure() -> None:
    results = certifront.sweep(BAR, "load", [3, "oops", 30])

    solved, failed, infeasible = results.values()
    assert isinstance(solved, certifront.Result)
    assert pytest.approx([2]) == solved.F
    assert "unknown name 'oops'" in str(failed)
    assert isinstance(infeasible, certifront.Result)
    assert infeasible.data["conflict"] == ["strength", "x.upper"]
