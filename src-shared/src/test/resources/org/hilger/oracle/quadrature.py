"""Integrals over an interval, by Clenshaw-Curtis rules between the places where a branch changes."""

from fractions import Fraction

from mpmath import mp

import balls
from balls import Ball, Tie

NODES = 32
GOAL_BITS = 58
MAX_HALVINGS = 5

# A change of branch is located this closely, and no node comes nearer to a panel's end.
MARGIN_BITS = 72
MARGIN = Fraction(1, 2**MARGIN_BITS)


def weights(n):
    def weight(k):
        waves = mp.fsum(
            (1 if 2 * j == n else 2) * mp.cospi(mp.mpf(2 * j * k) / n) / (4 * j * j - 1)
            for j in range(1, n // 2 + 1)
        )
        return (1 - waves) / n / (2 if k in (0, n) else 1)

    return [weight(k) for k in range(n + 1)]


FINE, COARSE = weights(NODES), weights(NODES // 2)
PLACES = [
    Fraction(int(mp.ldexp(1 - mp.cospi(mp.mpf(k) / NODES), 79)), 2**80) for k in range(NODES + 1)
]


def integrate(f, low, high, halvings=0):
    """f gives a value, and the branches that it took."""
    if high - low <= 4 * MARGIN:
        return Ball(mp.zero, balls.ball(f((low + high) / 2)[0]).size + 8 - MARGIN_BITS)
    start, length = low + MARGIN, high - low - 2 * MARGIN
    values, before, first = [], None, None
    for place in PLACES:
        x = start + length * place
        value, branches = f(x)
        if values and branches != first:
            cut = change(f, before, x, first)
            return balls.add(integrate(f, low, cut, halvings), integrate(f, cut, high, halvings))
        values.append(balls.ball(value))
        before, first = x, branches
    mids = [value.mid for value in values]
    fine = mp.fdot(FINE, mids)
    doubt = balls.size(fine - mp.fdot(COARSE, mids[::2]))
    height, noise = max(value.size for value in values), max(value.error for value in values)
    if doubt > max(height - GOAL_BITS, noise + 2) and halvings < MAX_HALVINGS:
        cut = (low + high) / 2
        return balls.add(
            integrate(f, low, cut, halvings + 1), integrate(f, cut, high, halvings + 1)
        )
    if doubt > max(height - 12, noise + 2):
        raise Tie
    slack = 1 if doubt <= height - GOAL_BITS else 6
    area = balls.multiply(Ball(fine, max(doubt + slack, noise)), length)
    return balls.blurred(area, height + 4 - MARGIN_BITS)


def change(f, low, high, branches):
    """Where the branches that hold at low end. It is often a plain fraction."""
    steps = 0
    while high - low > MARGIN / 2:
        steps += 1
        if steps == 10:
            guess = ((low + high) / 2).limit_denominator(120)
            near = low <= guess <= high
            if near and f(guess - MARGIN / 2)[1] == branches != f(guess + MARGIN / 2)[1]:
                return guess
        mid = (low + high) / 2
        low, high = (mid, high) if f(mid)[1] == branches else (low, mid)
    return high
