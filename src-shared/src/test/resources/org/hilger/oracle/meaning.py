"""What a term means, by the manual. A term is a tuple: its operation, and then the operands."""

from fractions import Fraction
from functools import reduce

import balls
import functions
from balls import ONE, ZERO, Tie, Undefined, add, compare, divide, is_exact, multiply, subtract
from quadrature import integrate

RELATIONS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}}
CALCULUS = {"derivative", "integral", "exp_ts"}


def mentions(term, operations):
    return term[0] in operations or any(
        type(part) is tuple and mentions(part, operations) for part in term[1:]
    )


class Meaning:
    """For one value of the parameter a. A thorough one integrates in far shorter panels."""

    def __init__(self, scale, tables, a, thorough=False):
        self.scale, self.tables, self.a = scale, tables, a
        self.panel = Fraction(1, 64 if thorough else 1)
        self.samples_left = 200_000 if thorough else 6_000
        self.branches = None
        self.areas = {}

    def value(self, term, t):
        operation = term[0]
        function = functions.ALL.get(operation)
        if function is None:
            return getattr(self, "of_" + operation)(t, *term[1:])
        result, *others = [self.value(operand, t) for operand in term[1:]]
        for arguments in [(other,) for other in others] or [()]:
            if self.branches is not None and operation in functions.BRANCHES:
                self.branches.append(functions.BRANCHES[operation](result, *arguments))
            result = function(result, *arguments)
        return result

    def took(self, branch):
        if self.branches is not None:
            self.branches.append(branch)
        return branch

    def traced(self, term, t):
        """The value, and the branches that lead to it."""
        self.samples_left -= 1
        if self.samples_left < 0:
            raise Tie
        outer, self.branches = self.branches, []
        try:
            return self.value(term, t), self.branches
        finally:
            self.branches = outer

    def holds(self, condition, t):
        operation = condition[0]
        if operation in RELATIONS:
            order = compare(self.value(condition[1], t), self.value(condition[2], t))
            return self.took(order in RELATIONS[operation])
        if operation == "not":
            return not self.holds(condition[1], t)
        # One part can settle 'and' or 'or' though the other has no value.
        settling, problem = operation == "or", None
        for part in condition[1:]:
            try:
                if self.holds(part, t) == settling:
                    return settling
            except (Tie, Undefined) as e:
                problem = problem if type(problem) is Tie else e
        if problem:
            raise problem
        return not settling

    def of_number(self, t, value, text):
        return value

    def of_pi(self, t):
        return functions.PI

    def of_t(self, t):
        return t

    def of_t0(self, t):
        return self.scale.start

    def of_a(self, t):
        return self.a

    def of_negative(self, t, x):
        return balls.negate(self.value(x, t))

    def of_if(self, t, condition, then, otherwise):
        return self.value(then if self.holds(condition, t) else otherwise, t)

    def of_table(self, t, name, point):
        x, rows = self.value(point, t), self.tables[name]
        passed = self.took(sum(compare(x, time) >= 0 for time, _ in rows))
        if name == "steps" or passed in (0, len(rows)):
            return rows[max(0, passed - 1)][1]
        (t1, y1), (t2, y2) = rows[passed - 1], rows[passed]
        return self.between_rows(x, t1, y1, t2, y2)

    def between_rows(self, x, t1, y1, t2, y2):
        return add(y1, multiply(subtract(x, t1), (y2 - y1) / (t2 - t1)))

    def point(self, term, t):
        x = self.value(term, t)
        self.took(self.scale.index(x))
        return x

    def of_sigma(self, t, x):
        return self.scale.sigma(self.point(x, t))

    def of_rho(self, t, x):
        return self.scale.rho(self.point(x, t))

    def of_mu(self, t, x):
        return self.scale.mu(self.point(x, t))

    def at_all_times(self, f):
        """On a finite scale."""
        return [self.value(f, self.scale.piece(k)[0]) for k in range(self.scale.last + 1)]

    def of_inf(self, t, f):
        return reduce(functions.minimum, self.at_all_times(f))

    def of_sup(self, t, f):
        return reduce(functions.maximum, self.at_all_times(f))

    def of_oplus(self, t, p, q):
        p, q = self.value(p, t), self.value(q, t)
        return add(add(p, q), multiply(self.scale.mu(t), multiply(p, q)))

    def of_ominus(self, t, p, q):
        p, q = self.value(p, t), self.value(q, t)
        return divide(subtract(p, q), add(ONE, multiply(self.scale.mu(t), q)))

    def of_odot(self, t, alpha, p):
        alpha, p, mu = self.value(alpha, t), self.value(p, t), self.scale.mu(t)
        if not mu:
            return multiply(alpha, p)
        return divide(subtract(functions.power(add(ONE, multiply(mu, p)), alpha), ONE), mu)

    def of_integral(self, t, f, low, high):
        return self.over_limits(t, f, low, high, exponential=False)

    def of_exp_ts(self, t, p, high, low):
        return self.over_limits(t, p, low, high, exponential=True)

    def over_limits(self, t, f, low, high, exponential):
        limits = [self.point(low, t), self.point(high, t)]
        start, end = map(balls.middle, limits)
        areas, factor = [], ONE
        for left, right, dense in self.scale.parts(min(start, end), max(start, end)):
            if dense:
                areas += self.panels(f, left, right)
                continue
            step = multiply(right - left, self.traced(f, left)[0])
            if exponential:
                factor = multiply(factor, add(ONE, step))
            else:
                areas.append(step)
        for limit, written in zip(limits, (low, high)):
            moves = self.branches is not None and mentions(written, {"t"})
            if moves or not is_exact(limit):
                height = self.height(f, balls.middle(limit))
                if not is_exact(limit):
                    areas.append(balls.blurred(ZERO, limit.error + max(0, height) + 8))
        area = balls.total(areas)
        if not exponential:
            return area if start <= end else balls.negate(area)
        inverse = divide(ONE, multiply(factor, functions.exp(area)))
        return divide(ONE, inverse) if start <= end else inverse

    def height(self, f, x):
        """Also notes the branches at a limit: a jump of f is a kink of its integral."""
        try:
            return balls.ball(self.value(f, x)).size
        except Undefined:
            raise Tie from None

    def panels(self, f, low, high):
        if high - low > 40:
            raise Tie
        areas = []
        while low < high:
            key = id(f), low, min(high, (low // self.panel + 1) * self.panel)
            if key not in self.areas:
                self.areas[key] = integrate(lambda x: self.traced(f, x), *key[1:])
            areas.append(self.areas[key])
            low = key[2]
        return areas

    def of_derivative(self, t, f, point):
        x = self.point(point, t)
        if not is_exact(x):
            raise Tie
        here, mu = self.value(f, x), self.scale.mu(x)
        bits = (26, 36) if mentions(f, CALCULUS) else (84, 120)
        sides = [self.beside(f, x, [Fraction(way, 2**n) for n in bits]) for way in (-1, 1)]
        if mu:
            if sides[0]:
                require_continuous(here, sides[0])
            return divide(subtract(self.traced(f, x + mu)[0], here), mu)
        slopes = [slope(here, side) for side in sides if side]
        if not slopes:
            if self.scale.rho(x) < x == self.scale.piece(self.scale.index(x))[1]:
                raise Undefined
            raise Tie
        if len(slopes) == 2 and functions.side(*slopes):
            raise Undefined
        return max(slopes, key=lambda s: s.error)

    def beside(self, f, x, steps):
        """Each step with f's value there; nothing if the scale or f's domain ends on that side."""
        if not self.scale.contains(x + steps[0]):
            return None
        try:
            (far, branches), (near, same) = (self.traced(f, x + step) for step in steps)
        except Undefined:
            return None
        if branches != same:
            raise Tie
        return (steps[0], far), (steps[1], near)


def require_continuous(here, side):
    far, near = (balls.ball(subtract(value, here)) for _, value in side)
    if near.size > near.error + 8 and near.size >= far.size and near.size > -20:
        raise Undefined


def slope(here, side):
    """The limit of two difference quotients."""
    require_continuous(here, side)
    far, near = (balls.ball(divide(subtract(value, here), step)) for step, value in side)
    change = subtract(far, near)
    doubt = max(change.size, change.error)
    if doubt < max(near.size, 0) - 8 and doubt < near.size + 24 or doubt < -20:
        return balls.blurred(near, doubt + 3)
    raise Tie


class InDoubles(Meaning):
    """A ball around what double arithmetic may make of a term."""

    def value(self, term, t):
        x = super().value(term, t)
        if term[0] in ("if", "min", "max", "abs", "negative") or is_short(x):
            return x
        x = balls.ball(x)
        if not -960 < max(x.size, x.error) < 1000:
            raise Tie
        return balls.blurred(x, x.size - (42 if term[0] == "Gamma" else 51))

    def between_rows(self, x, t1, y1, t2, y2):
        spread = (abs(y1) + abs(y2)) * (1 + (abs(t1) + abs(t2)) / (t2 - t1))
        value = super().between_rows(x, t1, y1, t2, y2)
        return balls.blurred(value, balls.ball(spread).size - 48) if spread else value


def is_short(x):
    """Whether it is a double with so few digits that sums and products of such are exact."""
    return is_exact(x) and abs(x.numerator) < 2**20 and 2**20 % x.denominator == 0
