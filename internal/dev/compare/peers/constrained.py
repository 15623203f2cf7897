"""Times OSQP and DAQP on the programs of a constrained predictive controller's run.

The programs are built here, from the plant's own state, so that the answers check ours.
"""
import json

import daqp
import numpy as np
import osqp
from scipy import sparse


def programs(run):
    """Returns H, the rows, and each step's linear term and bounds. The first rows are I."""
    a, b, c = (np.array(run[name]) for name in "ABC")
    outputs, inputs, n2, nu = len(c), b.shape[1], run["N2"], run["Nu"]
    free = np.vstack([c @ np.linalg.matrix_power(a, j + 1) for j in range(n2)])
    held = np.cumsum([c @ np.linalg.matrix_power(a, j) @ b for j in range(n2)], axis=0).reshape(-1, inputs)
    step = np.hstack([np.vstack([np.zeros((k * outputs, inputs)), held[: (n2 - k) * outputs]]) for k in range(nu)])
    weighted = step.T * np.tile(run["Weights"], n2)
    hessian = weighted @ step + np.diag(np.tile(run["MoveWeights"], nu))
    limits = run["Limits"]
    rows = [np.eye(nu * inputs), np.kron(np.tri(nu), np.eye(inputs))]
    moved = np.abs(step).sum(axis=1) > 0  # no move reaches an output within its dead time
    if limits["OutputMax"]:
        rows.append(step[moved])
    x, last, steps = np.zeros(len(a)), np.zeros(inputs), []
    for r, u in zip(run["R"], run["U"]):
        y = free @ x + held @ last
        bounds = []
        for sign, name in (-1, "Min"), (1, "Max"):
            parts = [sign * np.tile(limits["Rate"], nu), np.tile(limits[name] - last, nu)]
            if limits["OutputMax"]:
                parts.append((np.tile(limits["Output" + name], n2) - y)[moved])
            bounds.append(np.concatenate(parts))
        steps.append((weighted @ (y - np.tile(r, n2)), *bounds, u - last))
        x, last = a @ x + b @ u, np.array(u)
    return hessian, np.vstack(rows), steps


def run_osqp(hessian, rows, steps):
    solver = osqp.OSQP()
    linear, lower, upper, _ = steps[0]
    solver.setup(sparse.triu(hessian, format="csc"), linear, sparse.csc_matrix(rows), lower, upper, verbose=False)
    for linear, lower, upper, _ in steps:
        solver.update(q=linear, l=lower, u=upper)
        result = solver.solve(raise_error=True)
        yield result.x, result.info.solve_time


def run_daqp(hessian, rows, steps):
    """Starts each step from the last multipliers. In DAQP 0.8.3, Model.update gave wrong answers here."""
    general, multipliers = rows[len(hessian):].copy(), np.zeros(len(rows))  # the rates are simple bounds
    for linear, lower, upper, _ in steps:
        x, _, flag, info = daqp.solve(hessian, linear, general, upper, lower, dual_start=multipliers)
        multipliers = np.array(info["lam"])
        assert flag == 1, f"DAQP ended with {flag}"
        yield np.array(x), info["solve_time"]


def report(text):
    """Prints each solver's least nanoseconds for each step, and how far its first moves are from ours."""
    run = json.loads(text)
    hessian, rows, steps = programs(run)
    results = []
    for solve in run_osqp, run_daqp:
        repeats = [list(solve(hessian, rows, steps)) for _ in range(run["Repeats"])]
        times = np.min([[spent for _, spent in repeat] for repeat in repeats], axis=0)
        off = max(np.abs(x[: len(move)] - move).max() for (x, _), (*_, move) in zip(repeats[0], steps))
        results.append({"Times": list(times * 1e9), "Off": off})
    print(json.dumps(results))
