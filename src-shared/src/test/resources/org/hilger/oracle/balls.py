"""Real numbers: a Fraction where the value is known exactly, and else a Ball."""

from fractions import Fraction

from mpmath import mp, mpf

PRECISION = 256
mp.prec = PRECISION

ZERO, ONE = Fraction(0), Fraction(1)
NO_SIZE = -(10**9)
MAX_BITS = 30_000


class Undefined(Exception):
    """There is certainly no value."""


class Tie(Exception):
    """The oracle cannot tell, as whether sin(pi) > 0."""


def size(x):
    """An n with |x| <= 2^n."""
    return mp.mag(x) if x else NO_SIZE


class Ball:
    """A number within 2^error of mid, which has just been rounded."""

    __slots__ = ("mid", "size", "error")

    def __init__(self, mid, error=NO_SIZE):
        self.mid = mid
        self.size = size(mid)
        self.error = max(error, self.size + 2 - PRECISION) + 1
        if self.size > MAX_BITS or (mid and self.size < -MAX_BITS):
            raise Tie


def is_exact(x):
    return type(x) is Fraction


def ball(x):
    return Ball(mpf(x.numerator) / x.denominator) if is_exact(x) else x


def blurred(x, error):
    x = ball(x)
    return Ball(x.mid, max(x.error, error))


def middle(x):
    if is_exact(x):
        return x
    whole = int(mp.ldexp(x.mid, PRECISION - x.size)) if x.mid else 0
    return whole * Fraction(2) ** (x.size - PRECISION) if whole else ZERO


def ends(x):
    """Two fractions that the number lies between."""
    if is_exact(x):
        return x, x
    mid, radius = middle(x), Fraction(2) ** max(x.error, -2 * MAX_BITS)
    return mid - radius, mid + radius


def sign(x):
    if is_exact(x):
        return (x.numerator > 0) - (x.numerator < 0)
    if x.size < x.error + 3:
        raise Tie
    return 1 if x.mid > 0 else -1


def compare(x, y):
    return sign(subtract(x, y))


def negate(x):
    return -x if is_exact(x) else Ball(-x.mid, x.error)


def add(x, y):
    if is_exact(x) and is_exact(y):
        return x + y
    x, y = ball(x), ball(y)
    return Ball(x.mid + y.mid, max(x.error, y.error) + 1)


def subtract(x, y):
    return add(x, negate(y))


def total(terms):
    """Loses fewer bits than adding one by one."""
    if all(map(is_exact, terms)):
        return sum(terms, ZERO)
    balls = [ball(term) for term in terms]
    error = max(b.error for b in balls) + len(balls).bit_length()
    return Ball(mp.fsum(b.mid for b in balls), error)


def multiply(x, y):
    if is_exact(x) and is_exact(y):
        return x * y
    if (is_exact(x) and not x) or (is_exact(y) and not y):
        return ZERO
    x, y = ball(x), ball(y)
    return Ball(x.mid * y.mid, max(x.error + y.size, y.error + x.size, x.error + y.error) + 2)


def divide(x, y):
    if sign(y) == 0:
        raise Undefined
    return multiply(x, 1 / y if is_exact(y) else Ball(1 / y.mid, y.error - 2 * y.size + 4))


def floor(x):
    if not is_exact(x) and x.error > 0:
        raise Tie
    low, high = ends(x)
    if low // 1 != high // 1:
        raise Tie
    return Fraction(low // 1)


def apply(f, x):
    """For an f that is smooth around x. The ball is so small that one step shows the slope."""
    x = ball(x)
    if x.error > -12:
        raise Tie
    value, moved = f(x.mid), f(x.mid + mp.ldexp(1, x.error + 1))
    if type(value) is not mpf or type(moved) is not mpf:
        raise Tie
    return Ball(value, max(size(moved - value), size(value) + 4 - PRECISION) + 2)
