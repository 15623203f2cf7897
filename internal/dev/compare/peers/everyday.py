"""Everyday tasks in python-control and NumPy, in float64.

Each function takes a size, and returns the call to time and a reader. The reader takes that call's
result to the figure that workload.Task.Run returns.
"""

import warnings

import control as ct
import numpy as np
from scipy import linalg, signal

warnings.simplefilter("ignore")
DELTA = np.array([1.0, -1.0])


def lag_plant(order):
    den = np.ones(1)
    for k in range(1, order + 1):
        den = np.convolve(den, [k / 10, 1])
    return ct.tf([2], den)


def lag_loop(order):
    return ct.feedback(0.4 * lag_plant(order))


def first_crossover(margins):
    return margins[4][0] if len(margins[4]) else np.nan


def hold_order(order):
    g = lag_plant(order)
    return lambda: ct.c2d(g, 0.1), lambda held: held.den[0][0][1]


def margins_order(order):
    g = lag_plant(order)
    return lambda: ct.stability_margins(g, returnall=True), first_crossover


def peak_order(order):
    g = lag_loop(order)
    return lambda: ct.linfnorm(g), lambda peak: peak[0]


def stepinfo_order(order):
    g = lag_loop(order)
    return lambda: ct.step_info(g), lambda info: info["Peak"]


def dead_time(samples):
    """Returns A and B of the sampled exp(-s)/(0.5s + 1)^2, in rising powers of 1/z."""
    held = ct.c2d(ct.tf([1], [0.25, 1, 1]), 1 / samples)
    return held.den[0][0], np.concatenate((np.zeros(samples + 1), held.num[0][0][-2:]))


def padded(p, length):
    return np.concatenate((p, np.zeros(length - len(p))))


def backward(num, den, samples):
    length = max(len(num), len(den))
    return ct.tf(padded(num, length), padded(den, length), 1 / samples)


def under_pi(samples):
    """Returns the open loop's numerator and denominator."""
    a, b = dead_time(samples)
    return np.convolve(b, [0.4 + 0.3 / samples, -0.4]), np.convolve(a, DELTA)


def place_delay(samples):
    a, b = dead_time(samples)

    def design():
        drifting = np.convolve(a, DELTA)
        size = len(drifting) + len(b) - 2
        for_r = linalg.toeplitz(padded(drifting, size), np.zeros(len(b) - 1))
        for_s = linalg.toeplitz(padded(b, size), np.zeros(len(drifting) - 1))
        return np.linalg.solve(np.hstack((for_r, for_s)), padded(np.poly([0.9, 0.9, 0.9]), size))

    return design, lambda x: x[1] - x[0]


def gpc_delay(samples):
    a, b = dead_time(samples)
    horizon, moves = 2 * samples, 5

    def design():
        drifting = np.convolve(a, DELTA)
        pulse = padded([1.0], horizon + 1)
        forced = linalg.toeplitz(signal.lfilter(b, drifting, pulse)[1:], np.zeros(moves))
        gains = np.linalg.solve(forced.T @ forced + np.eye(moves), forced.T)[0]
        series = signal.lfilter([1], drifting, pulse[:-1])
        of_outputs, of_moves = np.zeros(len(drifting) - 1), np.zeros(len(b) - 2)
        for ahead, gain in enumerate(gains, 1):
            of_outputs -= gain * np.convolve(drifting, series[:ahead])[ahead:]
            of_moves += gain * np.convolve(series[:ahead], b[1:])[ahead:]
        r = np.concatenate(([1], of_moves))
        char = np.polynomial.polynomial.polyadd(np.convolve(drifting, r), np.convolve(b, of_outputs))
        return gains, np.roots(char)

    return design, lambda result: result[0][-1]


def lqg_delay(samples):
    a, b = dead_time(samples)

    def design():
        plant = ct.ss(backward(b, a, samples))
        return ct.dlqr(plant.A, plant.B, plant.C.T @ plant.C, 1)

    return design, lambda result: -result[2].sum().real


def margins_delay(samples):
    g = backward(*under_pi(samples), samples)
    return lambda: ct.stability_margins(g, returnall=True), first_crossover


def certify_delay(samples):
    char = np.polynomial.polynomial.polyadd(*under_pi(samples))
    return lambda: np.roots(char), lambda roots: (abs(roots) < 1).sum()
