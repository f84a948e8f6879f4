"""A design that was chosen from a result."""

from dataclasses import dataclass, field
from typing import Any, Literal

from certifront import _pyomo
from certifront._errors import InputError


@dataclass(frozen=True)
class Pick:
    """One design, and how much better any other could be. It is false if there is no design.

    Attributes:
        status: "infeasible" is a proof that no design meets the limits, and "unknown" means
            that the result has none that does.
        x: The variables, by name.
        f: The value that the design is proved to reach in each objective.
        gain: No feasible design that meets the limits is better by more than this. For the
            knee, that holds among the designs that lose nothing in another objective.
        decimals: With `digits`, the variables as they are printed.
        worst: With `vary`, each objective's worst value and each constraint's least slack.
        robust: With `vary`, whether the design is feasible under all the tolerances; None if
            that is not known.
        data: All that `certifront pick --json` prints.
    """

    status: Literal["picked", "infeasible", "unknown"]
    x: dict[str, float]
    f: dict[str, float]
    gain: dict[str, float]
    decimals: dict[str, str]
    worst: dict[str, float]
    robust: bool | None
    data: dict[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        return self.status == "picked"

    def load(self, model: Any) -> None:
        """Sets the variables of a Pyomo model to this design."""
        if not self:
            raise InputError(f"There is no design to load: the pick is {self.status}.")
        _pyomo.load(model, self.x)
