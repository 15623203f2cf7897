"""The PI or PID gains of greatest ki, by differential evolution on a grid."""

import numpy as np
from scipy.optimize import differential_evolution


def design(num, den, delay, ms, mt, bounds):
    """Returns ki, or NaN if no gains were found that keep the limits on the grid.

    bounds are those of kp, ki and, for a PID, kd. An mt of 0 is no limit.
    """
    s = 1j * np.concatenate(([0], np.logspace(-3, 2.5, 999)))

    # Over a stable polynomial of its own degree, the characteristic function of a stable
    # loop does not wind about 0. All that does not depend on the gains is evaluated once.
    scale = (s + 1) ** len(den) * den[0]
    prompt = np.polyval(den, s) * s / scale
    late = np.polyval(num, s) * np.exp(-delay * s) / scale
    terms = np.array([late * s, late, late * s * s][: len(bounds)])
    prompt_size = np.abs(prompt)

    def cost(gains):
        """Ranks gains: those within the limits by -ki, then the stable ones, then the rest."""
        feedback = gains @ terms
        char = prompt + feedback
        half_turns = np.angle(char[1:] * char[:-1].conj()).sum() / np.pi
        if abs(half_turns) > 0.5 or char[0].real <= 0:
            return 1 + abs(half_turns) + np.abs(gains).sum()
        size = np.abs(char)
        worst = (prompt_size / size).max() / ms
        if mt:
            worst = max(worst, (np.abs(feedback) / size).max() / mt)
        return 1 - 1 / worst if worst > 1 else -gains[1]

    best = differential_evolution(cost, bounds, seed=1)
    return best.x[1] if best.fun < 0 else np.nan
