"""Time scales, as numbered closed pieces that do not touch."""

from fractions import Fraction as F
from math import inf

import balls
from balls import Tie, Undefined


class Scale:
    def __init__(self, text, start, piece, first=0, last=inf):
        self.text, self.start, self.piece = text, F(start), piece
        self.first, self.last = first, last
        self.is_line = first == last
        self.is_finite = last < inf and all(piece(k)[0] == piece(k)[1] for k in range(last + 1))

    def index(self, x):
        """Of the piece that holds a number."""
        below, above = balls.ends(x)
        k = self.last_from(above)
        if k is None or self.piece(k)[1] < below:
            raise Undefined
        low, high = self.piece(k)
        if below != above and not low < below < above < high:
            raise Tie
        return k

    def last_from(self, x):
        """The last piece that starts by x."""
        low, high = 0, 1
        while self.piece(low)[0] > x:
            if low <= self.first:
                return None
            low = 2 * low - 1
        while high <= self.last and self.piece(high)[0] <= x:
            high *= 2
        high = min(high, self.last + 1)
        while high - low > 1:
            mid = (low + high) // 2
            low, high = (mid, high) if self.piece(mid)[0] <= x else (low, mid)
        return low

    def contains(self, x):
        k = self.last_from(x)
        return k is not None and x <= self.piece(k)[1]

    def sigma(self, x):
        k = self.index(x)
        return self.piece(k + 1)[0] if k < self.last and x == self.piece(k)[1] else x

    def rho(self, x):
        k = self.index(x)
        return self.piece(k - 1)[1] if k > self.first and x == self.piece(k)[0] else x

    def mu(self, x):
        after = self.sigma(x)
        return F(0) if after is x else after - x

    def parts(self, low, high):
        """The intervals (from, to, True) and gaps (from, to, False) between two points."""
        first, last = self.index(low), self.index(high)
        if last - first > 400:
            raise Tie
        for k in range(first, last + 1):
            start, end = self.piece(k)
            if max(start, low) < min(end, high):
                yield max(start, low), min(end, high), True
            if k < last:
                yield end, self.piece(k + 1)[0], False


def pieces_of(*parts):
    return [tuple(map(F, part)) if type(part) is tuple else (F(part), F(part)) for part in parts]


def listed(text, start, *parts):
    pieces = pieces_of(*parts)
    return Scale(text, start, pieces.__getitem__, last=len(pieces) - 1)


def repeated(text, start, period, *parts, first=0):
    pieces, period = pieces_of(*parts), F(period)

    def piece(k):
        copy, place = divmod(k, len(pieces))
        return tuple(end + copy * period for end in pieces[place])

    return Scale(text, start, piece, first)


def sequence(text, term):
    return Scale(text, term(0), lambda k: (F(term(k)), F(term(k))))


def line(text, start, low=-inf):
    return Scale(text, start, lambda k: (low, inf), last=0)


LINES = [line("R", 0), line("R from -2", -2), line("[-1, infinity) from -1", -1, F(-1))]

OTHERS = [
    listed("[-2, 3] from -2", -2, (-2, 3)),
    listed("[0, 1]", 0, (0, 1)),
    repeated("Z from -3", -3, 1, 0, first=-inf),
    repeated("0.1*Z", 0, "0.1", 0, first=-inf),
    repeated("(1/3)*N", 0, "1/3", 0),
    repeated("P(1, 1)", 0, 2, (0, 1)),
    repeated("P(0.75, 0.25)", 0, 1, (0, "0.75")),
    repeated("repeat([0, 0.5] | {1}, 1.5)", 0, "1.5", (0, "0.5"), 1),
    repeated("N | P(0.5, 1.5)", 0, 2, (0, "0.5"), 1),
    listed("[-1, 0] | {0.5, 1} | [2, 3] from -1", -1, (-1, 0), "0.5", 1, (2, 3)),
    listed("[0, 1] | [1, 2] | {3}", 0, (0, 2), 3),
    listed("{-1, 0, 0.1, 0.5, 1, 3} from -1", -1, -1, 0, "0.1", "0.5", 1, 3),
    listed("{0, 1/3, 0.5, 2}", 0, 0, "1/3", "0.5", 2),
    listed("cantor(2)", 0, (0, "1/9"), ("2/9", "1/3"), ("2/3", "7/9"), ("8/9", 1)),
    Scale("{0, 0.5} | [1, infinity)", 0, (pieces_of(0, "0.5") + [(F(1), inf)]).__getitem__, last=2),
    sequence("1.5^N", lambda n: F(3, 2) ** n),
    sequence("{n^2/4 for n in N}", lambda n: F(n * n, 4)),
]

# Scales that move with a parameter in (0, 3).
FAMILIES = [
    lambda a: repeated("a*Z", 0, a, 0, first=-inf),
    lambda a: repeated("P(a, 1)", 0, a + 1, (0, a)),
    lambda a: repeated("P(1, a)", 0, a + 1, (0, 1)),
    lambda a: listed("[0, a] | {3}", 0, (0, a), 3),
    lambda a: listed("[a, 3] from a", a, (a, 3)),
    lambda a: sequence("(1 + a)^N", lambda n: (1 + a) ** n),
]
