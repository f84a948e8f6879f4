"""Hands a Pyomo model to the solver. Pyomo is imported only by those who have such a model."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from certifront._errors import InputError


def is_model(candidate: object) -> bool:
    blocks = sys.modules.get("pyomo.core.base.block")
    return blocks is not None and isinstance(candidate, blocks.BlockData)


def write(model: Any, file: Path) -> tuple[list[int], list[int]]:
    """Writes a .nl file with its names, as the model stands: not presolved, and not scaled.

    The format puts what is nonlinear first, so this returns the positions in the file of the
    variables and of the objectives, in the order in which the model declares them.
    """
    from pyomo.core import Objective, Var
    from pyomo.repn.plugins.nl_writer import NLWriter

    if not model.is_constructed():
        raise InputError("This Pyomo model is abstract. Solve model.create_instance(data).")
    with file.open("w", encoding="utf-8") as stream:
        try:
            written = NLWriter().write(
                model,
                stream,
                linear_presolve=False,
                scale_model=False,
                skip_trivial_constraints=False,
            )
        except ValueError as error:
            raise InputError(f"Pyomo cannot write this model. {error}") from error
    # Asked for names, Pyomo would also put one on each line of the file, which has a size limit.
    _write_names(file.with_suffix(".col"), written.variables)
    _write_names(file.with_suffix(".row"), written.constraints + written.objectives)
    return (
        _positions(written.variables, model.component_data_objects(Var)),
        _positions(written.objectives, model.component_data_objects(Objective)),
    )


def _write_names(file: Path, components: list[Any]) -> None:
    file.write_text("".join(f"{component.name}\n" for component in components), encoding="utf-8")


def _positions(written: list[Any], declared: Any) -> list[int]:
    rank = {id(component): index for index, component in enumerate(declared)}
    return sorted(range(len(written)), key=lambda at: rank.get(id(written[at]), len(rank)))


def load(model: Any, values: Mapping[str, float]) -> None:
    from pyomo.core import Var

    variables = {var.name: var for var in model.model().component_data_objects(Var)}
    for name in values:
        if name not in variables:
            raise InputError(f"This Pyomo model has no variable {name!r}.")
    for name, value in values.items():
        variables[name].set_value(value, skip_validation=True)
