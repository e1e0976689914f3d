"""Runs one peer solver on one file, and prints its answer and its seconds as JSON.

peer.py NAME FILE LIMIT

The clock starts after the imports and, wherever the solver allows it, after reading the file.
SIGALRM ends the process when the clock reaches the limit.
"""

import json
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path

from formula import read_cnf, read_wcnf

# Reads a file, and returns what solves it.
Loader = Callable[[Path], Callable[[], object]]
UNSATISFIABLE = "unsatisfiable"


def load_ganak(path: Path) -> Callable[[], object]:
    import pyganak

    formula = read_cnf(path)
    counter = pyganak.WeightedCounter() if formula.weights else pyganak.Counter()
    counter.new_vars(formula.variables)
    counter.add_clauses(formula.hard)
    for literal, weight in formula.weights.items():
        counter.set_lit_weight(literal, float(weight))
    if formula.shown is not None:
        counter.set_sampling_set(sorted(formula.shown))
    return lambda: counter.count()


def load_d4(path: Path) -> Callable[[], object]:
    import py_d4

    return lambda: py_d4.Solver(str(path)).count().getResult()


def load_rc2(path: Path) -> Callable[[], object]:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    formula, problem = read_wcnf(path), WCNF()
    problem.extend(formula.hard)
    # RC2 cannot take an empty soft clause, whose weight is lost whatever the assignment.
    lost = sum(weight for weight, clause in formula.soft if not clause)
    for weight, clause in formula.soft:
        if clause:
            problem.append(clause, weight=weight)

    def solve() -> object:
        # With nothing to stratify, the stratified solver never looks at the hard clauses.
        kind = RC2Stratified if problem.soft else RC2
        solver = kind(problem, adapt=True, exhaust=True, minz=True)
        return UNSATISFIABLE if solver.compute() is None else lost + solver.cost

    return solve


def load_cpsat(path: Path) -> Callable[[], object]:
    from ortools.sat.python import cp_model

    formula, model = read_wcnf(path), cp_model.CpModel()
    literals = {}
    for number in range(1, formula.variables + 1):
        literals[number] = model.new_bool_var(f"x{number}")
        literals[-number] = ~literals[number]
    for clause in formula.hard:
        model.add_bool_or(literals[number] for number in clause)
    costs = []
    for weight, clause in formula.soft:
        given_up = model.new_bool_var("")
        model.add_bool_or([given_up, *(literals[number] for number in clause)])
        costs.append(weight * given_up)
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2

    def solve() -> object:
        status = solver.solve(model)
        if status == cp_model.INFEASIBLE:
            return UNSATISFIABLE
        if status != cp_model.OPTIMAL:
            sys.exit(f"CP-SAT ended with {solver.status_name(status)}")
        values = list(solver.response_proto.solution)
        return formula.cost(lambda variable: values[variable - 1] == 1)

    return solve


def load_highs(path: Path) -> Callable[[], object]:
    """As a 0-1 programme. Column v is variable v, and column 0 keeps it from being empty."""
    import highspy

    formula = read_wcnf(path)
    objective, clauses = [0] * (formula.variables + 1), list(formula.hard)
    for weight, clause in formula.soft:
        # A unit needs no column of its own, so a covering problem keeps its usual form.
        if len(clause) == 1:
            objective[abs(clause[0])] -= weight if clause[0] > 0 else -weight
        else:
            clauses.append([*clause, len(objective)])
            objective.append(weight)
    highs = highspy.Highs()
    highs.silent()
    # By default it stops within 0.01% of the optimum.
    highs.setOptionValue("mip_rel_gap", 0.0)
    for cost in objective:
        highs.addCol(cost, 0, 1, 0, [], [])
    columns = range(len(objective))
    highs.changeColsIntegrality(
        len(columns), columns, [highspy.HighsVarType.kInteger] * len(columns)
    )
    for literals in map(set, clauses):
        row = {abs(literal): 1 if literal > 0 else -1 for literal in literals}
        is_tautology = len(row) < len(literals)
        if not is_tautology:
            least = 1 - sum(literal < 0 for literal in literals)
            highs.addRow(least, highspy.kHighsInf, len(row), list(row), list(row.values()))

    def solve() -> object:
        highs.run()
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return UNSATISFIABLE
        if status != highspy.HighsModelStatus.kOptimal:
            sys.exit(f"HiGHS ended with {highs.modelStatusToString(status)}")
        values = highs.getSolution().col_value
        return formula.cost(lambda variable: values[variable] > 0.5)

    return solve


LOADERS: dict[str, Loader] = {
    "Ganak": load_ganak,
    "d4": load_d4,
    "RC2": load_rc2,
    "CP-SAT": load_cpsat,
    "HiGHS": load_highs,
}


def main(name: str, path: str, limit: str) -> None:
    sys.set_int_max_str_digits(0)
    solve = LOADERS[name](Path(path))
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    started = time.perf_counter()
    answer = solve()
    seconds = time.perf_counter() - started
    signal.setitimer(signal.ITIMER_REAL, 0)
    print("\n" + json.dumps({"seconds": seconds, "answer": str(answer)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
