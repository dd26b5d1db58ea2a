"""The language's functions, from their definitions and mpmath."""

from fractions import Fraction
from math import factorial

from mpmath import mp

import balls
from balls import ONE, ZERO, Ball, Tie, Undefined, compare, is_exact, sign

PI = Ball(+mp.pi)
MAX_EXPONENT = 20_000


def smooth(f, exact, inside=lambda x: True):
    """`exact` has the rational values, which include those at the ends of the domain."""

    def function(x):
        if is_exact(x) and x in exact:
            return exact[x]
        if not inside(x):
            raise Undefined
        return balls.apply(f, x)

    return function


def moderate(x):
    if abs(balls.ball(x).mid) > MAX_EXPONENT:
        raise Tie
    return True


def in_unit(x):
    return compare(x, ONE) < 0 < compare(x, -ONE)


def off_poles(x):
    return sign(cos(x)) != 0


exp = smooth(mp.exp, {0: ONE}, moderate)
log = smooth(mp.log, {1: ZERO}, lambda x: sign(x) > 0)
cos = smooth(mp.cos, {0: ONE})
atan = smooth(mp.atan, {0: ZERO})
HALF_PI = balls.divide(PI, Fraction(2))


def whole_root(n, degree):
    with mp.workprec(n.bit_length() + 20):
        root = int(mp.nint(mp.root(n, degree)))
    return root if root**degree == n else None


def power(x, y):
    """A negative base needs a whole exponent, and 0^0 is 1."""
    if is_exact(y) and y.denominator == 1 and abs(y) <= 64:
        return whole_power(x, int(y))
    if sign(x) == 0:
        if sign(y) < 0:
            raise Undefined
        return ZERO
    if sign(x) < 0:
        whole = balls.floor(y)
        if compare(y, whole) != 0:
            raise Undefined
        return balls.multiply(Fraction(-1 if whole % 2 else 1), power(balls.negate(x), y))
    if is_exact(x) and is_exact(y) and y.denominator <= 4 and abs(y) <= 16:
        top = whole_root(x.numerator, y.denominator)
        bottom = top and whole_root(x.denominator, y.denominator)
        if bottom:
            return whole_power(Fraction(top, bottom), y.numerator)
    return exp(balls.multiply(y, log(x)))


def whole_power(x, n):
    if n < 0:
        return balls.divide(ONE, whole_power(x, -n))
    if is_exact(x) and n * (x.numerator * x.denominator).bit_length() > balls.MAX_BITS:
        x = balls.ball(x)
    if n <= 1:
        return x if n else ONE
    half = whole_power(x, n // 2)
    square = balls.multiply(half, half)
    return balls.multiply(square, x) if n % 2 else square


def gamma(x):
    if abs(balls.ball(x).mid) > 1000:
        raise Tie
    whole = balls.floor(x) if is_exact(x) or x.mid < 0.5 else None
    if whole is not None and compare(x, whole) == 0:
        if whole <= 0:
            raise Undefined
        return Fraction(factorial(int(whole) - 1))
    if whole is not None:
        # Rounding must not carry the argument onto a pole.
        compare(balls.ball(x), whole)
        compare(balls.ball(x), whole + 1)
    return balls.apply(mp.gamma, x)


def log10(x):
    return balls.divide(log(x), log(Fraction(10)))


def atan2(y, x):
    if sign(y) == 0:
        return PI if sign(x) < 0 else ZERO
    return balls.subtract(balls.multiply(Fraction(sign(y)), HALF_PI), atan(balls.divide(x, y)))


def maximum(x, y):
    try:
        return x if compare(x, y) >= 0 else y
    except Tie:
        return balls.blurred(x, balls.subtract(x, y).error + 4)


def minimum(x, y):
    return balls.negate(maximum(balls.negate(x), balls.negate(y)))


def turns(x, m):
    return balls.floor(balls.divide(x, m))


def rounded(function):
    """For a function that is singular at 1 or -1, where rounding must not carry a fraction."""

    def careful(x):
        if not is_exact(x) or abs(x) != 1:
            compare(balls.ball(x), ONE)
            compare(balls.ball(x), -ONE)
        return function(x)

    return careful


UNARY = {
    "exp": exp,
    "log": log,
    "ln": log,
    "log10": log10,
    "sqrt": lambda x: power(x, Fraction(1, 2)),
    "sin": smooth(mp.sin, {0: ZERO}),
    "cos": cos,
    "tan": smooth(mp.tan, {0: ZERO}, off_poles),
    "sinh": smooth(mp.sinh, {0: ZERO}, moderate),
    "cosh": smooth(mp.cosh, {0: ONE}, moderate),
    "tanh": smooth(mp.tanh, {0: ZERO}),
    "asin": rounded(smooth(mp.asin, {0: ZERO, 1: HALF_PI, -1: balls.negate(HALF_PI)}, in_unit)),
    "acos": rounded(smooth(mp.acos, {1: ZERO, -1: PI}, in_unit)),
    "atan": atan,
    "asinh": smooth(mp.asinh, {0: ZERO}),
    "acosh": rounded(smooth(mp.acosh, {1: ZERO}, lambda x: compare(x, ONE) > 0)),
    "atanh": rounded(smooth(mp.atanh, {0: ZERO}, in_unit)),
    "abs": lambda x: maximum(x, balls.negate(x)),
    "sign": lambda x: Fraction(sign(x)),
    "floor": balls.floor,
    "ceil": lambda x: -balls.floor(balls.negate(x)),
    "Gamma": gamma,
}

BINARY = {
    "min": minimum,
    "max": maximum,
    "mod": lambda x, m: balls.subtract(x, balls.multiply(m, turns(x, m))),
    "atan2": atan2,
}

OPERATORS = {
    "+": balls.add,
    "-": balls.subtract,
    "*": balls.multiply,
    "/": balls.divide,
    "^": power,
}

ALL = UNARY | BINARY | OPERATORS


def side(x, y=ZERO):
    try:
        return compare(x, y)
    except Tie:
        return 0


# Which smooth piece of a function its arguments lie on.
BRANCHES = {
    "abs": side,
    "sign": side,
    "min": side,
    "max": side,
    "floor": balls.floor,
    "ceil": UNARY["ceil"],
    "mod": turns,
    "atan2": lambda y, x: (side(y), side(x)),
    "/": lambda x, y: side(y),
    "^": lambda x, y: side(x),
}
