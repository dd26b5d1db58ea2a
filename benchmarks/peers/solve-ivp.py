"""Arguments: sica or robertson, a method of solve_ivp, and the relative tolerance.

Prints the seconds of one run, and the last state.
"""

import sys
import timeit

from scipy.integrate import solve_ivp


def sica(_, x):
    s, i, c, a = x
    nu = 1 / 69.54
    infections = 0.752 * (i + 0.015 * c + 1.3 * a) / (s + i + c + a) * s
    return [
        10724 - infections - nu * s,
        infections - (1.1 + nu) * i + 0.33 * a + 0.09 * c,
        i - (0.09 + nu) * c,
        0.1 * i - (1.33 + nu) * a,
    ]


def robertson(_, state):
    x, y, z = state
    return [-0.04 * x + 1e4 * y * z, 0.04 * x - 1e4 * y * z - 3e7 * y * y, 3e7 * y * y]


def run():
    problem, method, tolerance = sys.argv[1], sys.argv[2], float(sys.argv[3])
    if problem == "sica":
        return solve_ivp(sica, (0, 100), [323911, 61, 0, 0], method, rtol=tolerance, atol=tolerance)
    return solve_ivp(robertson, (0, 1e5), [1, 0, 0], method, rtol=tolerance, atol=1e-8 * tolerance)


print(min(timeit.repeat(run, number=1, repeat=5)), *run().y[:, -1])
