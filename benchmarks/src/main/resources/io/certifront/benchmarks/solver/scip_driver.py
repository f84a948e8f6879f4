"""scip_driver.py [PROBLEM.cip SECONDS TOLERANCE...]: runs SCIP for the benchmarks, or prints its version."""

import math
import sys
import time

import pyscipopt

FINISHED = ("optimal", "gaplimit", "infeasible")

# A slight weight on the second objective keeps its variable down at the objective's value.
SECOND_WEIGHT = 1e-4


class Run:
    """The solves of one problem, which share a time limit."""

    def __init__(self, file: str, limit: float) -> None:
        self.limit = limit
        self.seconds = 0.0
        self.nodes = 0
        self.model = pyscipopt.Model()
        self.model.hideOutput()
        # Its CPU clock is a system call, whose cost would count against it.
        self.model.setParams({"timing/clocktype": 2, "timing/statistictiming": False})
        self.model.readProblem(file)

    def solve(self, tolerance: float) -> str:
        left = max(self.limit - self.seconds, 0)
        self.model.setParams({"limits/absgap": tolerance, "limits/time": left})
        started = time.process_time()
        self.model.optimize()
        self.seconds += time.process_time() - started
        self.nodes += self.model.getNTotalNodes()
        return str(self.model.getStatus())

    def minimize(self, tolerance: float) -> str:
        status = self.solve(tolerance)
        bounds = (self.model.getDualbound(), self.model.getPrimalbound())
        print("minimum", *(b * math.inf if self.model.isInfinity(abs(b)) else b for b in bounds))
        return status

    def sweep(self, first_tolerance: float, second_tolerance: float) -> str:
        """Minimises the first objective under a limit on the second, which falls until nothing is left."""
        variables = {variable.name: variable for variable in self.model.getVars()}
        first, second = variables["z1"], variables["z2"]
        self.model.setObjective(first + SECOND_WEIGHT * first_tolerance / second_tolerance * second)
        while (status := self.solve(0.9 * first_tolerance)) in ("optimal", "gaplimit"):
            level = self.model.getVal(second)
            print("point", self.model.getVal(first), level)
            self.model.freeTransform()
            self.model.chgVarUb(second, min(level, second.getUbOriginal()) - second_tolerance)
        return status


def main(arguments: list[str]) -> None:
    if not arguments:
        model = pyscipopt.Model()
        print(f"version {model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}")
        return
    limit, *tolerances = map(float, arguments[1:])
    run = Run(arguments[0], limit)
    status = run.minimize(*tolerances) if len(tolerances) == 1 else run.sweep(*tolerances)
    print("cost", run.seconds, run.nodes)
    print("status", "finished" if status in FINISHED else status)


if __name__ == "__main__":
    main(sys.argv[1:])
