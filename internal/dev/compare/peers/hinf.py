"""The norm that the controller of mixsyn truly reaches."""

import warnings

import control as ct

warnings.simplefilter("ignore", FutureWarning)  # mixsyn calls a function that python-control has deprecated


def on_each(weight, channels):
    return ct.append(*[weight] * channels)


def norms(g, w1, w2, w3):
    """Returns the norm that mixsyn reports, and that of its loop, which is infinite if the loop is unstable."""
    k, _, (reported, _) = ct.mixsyn(g, w1, w2, w3)
    loop = ct.augw(g, w1, w2, w3).lft(k, g.ninputs, g.noutputs)
    stable = loop.poles().real.max() < 0
    return float(reported), float(ct.linfnorm(loop)[0]) if stable else float("inf")
