import math
from typing import Any

import pyomo.environ as pyo
import pytest
from matplotlib.figure import Figure
from pyomo.gdp import Disjunction

import certifront


@pytest.fixture
def model() -> Any:
    """Pyomo writes x before k, since only x is nonlinear."""
    model = pyo.ConcreteModel()
    model.k = pyo.Var(bounds=(0, 3), domain=pyo.Integers)
    model.x = pyo.Var(["a b"], bounds=(0, 10), initialize=1)
    model.square = pyo.Expression(expr=model.x["a b"] ** 2)
    model.room = pyo.Constraint(expr=model.square + model.k == 5)
    model.value = pyo.Objective(expr=model.x["a b"] + 0.3 * model.k, sense=pyo.maximize)
    return model


def test_pyomo_calls_the_solver_and_loads_the_design(model: Any) -> None:
    solver = pyo.SolverFactory("asl:certifront")

    results = solver.solve(model, options={"time_limit": 120, "deterministic": True})

    assert results.solver.termination_condition == pyo.TerminationCondition.optimal
    assert (model.k.value, model.x["a b"].value) == pytest.approx((2, math.sqrt(3)))
    assert ".".join(map(str, solver.version()[:3])) in certifront.__version__


def test_conditions_and_rounding_mean_what_they_do_in_pyomo(model: Any) -> None:
    x = model.x["a b"]
    model.room.deactivate()
    model.value.set_value(pyo.Expr_if(pyo.inequality(2, x, 4.5), pyo.ceil(x) - x / 2, 0) - model.k)
    model.gate = pyo.Constraint(expr=pyo.floor(x) <= 3)
    x.setlb(3.25)

    pyo.SolverFactory("asl:certifront").solve(model)

    assert pyo.value(model.value) == pytest.approx(4 - 3.25 / 2)


def test_pyomo_hears_of_infeasibility(model: Any) -> None:
    model.x.setlb(3)

    results = pyo.SolverFactory("asl:certifront").solve(model)

    assert results.solver.termination_condition == pyo.TerminationCondition.infeasible
    assert model.x["a b"].value == 1


def test_pyomo_does_not_call_an_unproved_design_optimal(model: Any) -> None:
    results = pyo.SolverFactory("asl:certifront").solve(model, options={"without": "search"})

    assert results.solver.termination_condition == pyo.TerminationCondition.maxIterations
    assert pyo.value(model.room.body) == pytest.approx(5)


def test_a_front_has_the_order_of_the_model(model: Any) -> None:
    model.count = pyo.Objective(expr=model.k)
    model.area = pyo.Objective(expr=model.square)

    result = certifront.solve(model, relative=0, absolute=[0.001, 0.25, 0.5])

    assert result.status == "proved"
    assert result.variables == ["k", model.x["a b"].name]
    assert result.objectives == ["value", "count", "area"]
    assert result.tolerance.tolist() == [0.001, 0.25, 0.5]
    for k, x, value, count, area in result.to_pandas().to_numpy():
        assert (value, count, area) == pytest.approx((x + 0.3 * k, k, 5 - k))
    labels = result.plot(Figure().subplots()).get_xticklabels()
    assert [label.get_text().split()[0] for label in labels] == result.objectives

    result.pick(best="area").load(model)

    assert (model.k.value, model.x["a b"].value) == pytest.approx((3, math.sqrt(2)))


def test_ordered_sets_are_refused_by_name(model: Any) -> None:
    model.ordered = pyo.SOSConstraint(var=model.x, sos=1)

    with pytest.raises(certifront.InputError, match=r"^model\.nl:.*SOS"):
        certifront.solve(model)


def test_a_disjunction_must_be_transformed_first(model: Any) -> None:
    model.either = Disjunction(expr=[[model.k == 0], [model.k == 3]])

    with pytest.raises(certifront.InputError, match=r"(?s)Pyomo cannot write.*either"):
        certifront.solve(model)
