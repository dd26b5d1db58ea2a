"""Random terms and points. Both come from the same few numbers, so zeros and ties are common."""

import math
from fractions import Fraction as F

import functions
from meaning import RELATIONS, mentions

T, A, PI, T0 = ("t",), ("a",), ("pi",), ("t0",)
PLAIN = "0 0 0 1 1 1 -1 -1 2 2 -2 3 0.5 0.5 -0.5 1.5 0.25 0.75 0.1 0.3 1/3".split()
EXTREME = "1e-400 1e-320 1e-160 1e-17 1e-8 20 171 172 710 -745 1e15 1e22 1e160 1e308 1e400".split()
EXPONENTS = "2 2 2 3 4 -1 -2 0 1 0.5 -0.5 1.5 1/3 0.1 25".split()
NUDGES = [F(1, 2**53), F(1, 10**17), F(1, 10**12), F(1, 1000)]
LANDMARKS = [F(x) for x in (math.pi, math.pi / 2, -math.pi / 2, math.e, 2**0.5, 1.4616321449683623)]
INVERSES = [("exp", "log"), ("sin", "asin"), ("cos", "acos"), ("tan", "atan")] + [
    (name, "a" + name) for name in ("sinh", "cosh", "tanh")
]

# These have a value everywhere, so that most integrals have one too.
TOTAL = "abs abs abs floor ceil sign sin cos exp tanh atan asinh sinh cosh".split()


def number(text):
    return "number", F(text), text if text[0] != "-" and "/" not in text else f"({text})"


def written(term):
    operation, *parts = term
    if operation == "number":
        return parts[1]
    if operation == "table":
        return f"{parts[0]}({written(parts[1])})"
    texts = [written(part) for part in parts]
    if operation == "^":
        # Without brackets, ^sigma(t) is a shift.
        return f"({texts[0]} ^ ({texts[1]}))"
    if operation in ("negative", "not"):
        return f"({'not ' if operation == 'not' else '-'}{texts[0]})"
    if operation in functions.OPERATORS or operation in RELATIONS or operation in ("and", "or"):
        return "(" + f" {operation} ".join(texts) + ")"
    return f"{operation}({', '.join(texts)})" if texts else operation


class Drawing:
    def __init__(self, random, scale):
        self.random, self.scale, self.pick = random, scale, random.choice
        self.used = []

    def chance(self, share):
        return self.random.random() < share

    def table(self):
        decimals = sorted({F(text) for text in PLAIN if "/" not in text})
        times = sorted(self.random.sample(decimals, self.random.randint(1, 5)))
        return [(time, self.pick(decimals + [F(0)] * 3)) for time in times]

    def fresh(self, depth, wild=False, total=False):
        """A wild term has extreme numbers, and a total one seldom leaves a domain."""
        self.used, self.wild, self.total = [], wild, total
        return self.moving(depth)

    def moving(self, depth):
        term = self.term(depth)
        return term if mentions(term, {"t"}) else (self.pick("+-*"), term, T)

    def constant(self):
        if self.chance(0.07):
            return self.pick([PI, ("/", PI, number("2"))])
        return number(self.pick(EXTREME if self.wild and self.chance(0.3) else PLAIN))

    def leaf(self):
        roll = self.random.random()
        if roll < 0.4:
            return T
        if roll < 0.65:
            return self.pick("--+*"), T, self.constant()
        if roll < 0.75:
            return A
        if roll < 0.85 and not self.scale.is_line:
            return self.jump()
        return self.constant()

    def jump(self):
        name = self.pick(["sigma", "rho", "mu"])
        if self.chance(0.75):
            return name, T
        shifted = self.pick("+-*"), T, number(self.pick(["1", "2", "0.5", "0"]))
        return name, self.pick([("sigma", T), ("rho", T), shifted])

    def term(self, depth):
        if self.used and self.chance(0.15):
            return self.pick(self.used)
        term = self.leaf() if depth <= 0 else self.compound(depth - 1)
        self.used.append(term)
        return term

    def compound(self, depth):
        def part():
            return self.term(depth - self.chance(0.35))

        roll = self.random.random()
        if roll < 0.34:
            names = TOTAL if self.total and self.chance(0.6) else list(functions.UNARY)
            return self.pick(names), part()
        if roll < 0.58:
            return (
                self.pick("++--**" + ("*" if self.total and self.chance(0.6) else "/")),
                part(),
                part(),
            )
        if roll < 0.66:
            return "^", part(), number(self.pick(EXPONENTS)) if self.chance(0.7) else part()
        if roll < 0.76:
            return self.pick(["min", "max"]), *(part() for _ in range(2 + self.chance(0.2)))
        if roll < 0.81:
            return (
                self.pick(["mod", "atan2"]),
                part(),
                self.constant() if self.chance(0.5) else part(),
            )
        if roll < 0.88:
            return "if", self.condition(depth), part(), part()
        if roll < 0.94:
            return "table", self.pick(["steps", "lines"]), self.moving(depth - 1)
        if roll < 0.96:
            outer, inner = self.random.sample(self.pick(INVERSES), 2)
            return outer, (inner, part())
        if roll < 0.98:
            return self.pick(["oplus", "ominus", "odot"]), part(), part()
        return "negative", part()

    def periodic(self, term):
        """Puts a wave in place of each t."""
        if term == T:
            phase = self.pick([T, ("*", self.constant(), T), ("+", T, A), ("*", A, T)])
            return self.pick([("sin", phase), ("cos", phase), ("mod", phase, self.constant())])
        if term[0] in ("sigma", "rho", "mu"):
            return "mu", T
        return tuple(self.periodic(part) if type(part) is tuple else part for part in term)

    def condition(self, depth):
        if self.chance(0.15):
            return self.pick(["and", "or"]), self.condition(depth - 1), self.condition(depth - 1)
        if self.chance(0.07):
            return "not", self.condition(depth)
        other = self.constant() if self.chance(0.6) else self.term(depth - 1)
        return self.pick(list(RELATIONS)), self.term(depth), other

    def derivative(self, body):
        elsewhere = [("sigma", T), ("rho", T), number(str(self.times(1, near=True)[0]))]
        return "derivative", body, T if self.chance(0.85) else self.pick(elsewhere)

    def integral(self, body):
        """With limits that are fixed, or move with t or a."""
        fixed = [number(str(time)) for time in self.times(2, near=True)]
        moving = [
            T,
            T,
            T,
            T,
            ("sigma", T),
            ("rho", T),
            ("-", T, number("1")),
            ("*", number("2"), T),
        ]
        odd = [A, PI, ("sqrt", number("2")), ("min", T, number("1")), ("abs", T), ("floor", T)]
        first = self.pick([T0, fixed[0], fixed[0], fixed[0], self.pick(moving)])
        second = self.pick([self.pick(moving)] * 5 + [fixed[-1], self.pick(odd)])
        if self.chance(0.3):
            body = self.kinked(body, first if first[0] == "number" else fixed[0])
        if self.chance(0.15):
            first, second = second, first
        return (
            ("integral", body, first, second)
            if self.chance(0.7)
            else ("exp_ts", body, second, first)
        )

    def kinked(self, body, corner):
        """With two branches that tie just where the integral starts."""
        rivals = self.pick(
            [[T, corner], [("-", T, corner), number("0")], [("-", corner, T), number("0")]]
        )
        self.random.shuffle(rivals)
        kink = self.pick([("min", *rivals), ("max", *rivals), ("abs", ("-", *rivals))])
        return kink if self.chance(0.6) else (self.pick("+*"), kink, body)

    def time(self, near, nudged):
        """A number that may be a point of the scale."""
        scale, roll = self.scale, self.random.random()
        if roll < 0.45 and not scale.is_line:
            k = scale.index(scale.start) + self.random.randint(
                0, 4 if near else self.pick([5, 5, 150])
            )
            low, high = scale.piece(min(k, scale.last))
            time = self.pick([low, low if high == math.inf else high])
            # Far terms of q^N are only enclosed, and Hilger takes t + 1 for t there.
            time = time if time < 10**12 else scale.start
        elif roll < 0.8:
            time = F(self.pick(PLAIN))
        elif roll < 0.9 or near:
            time = F(self.random.randint(-200, 300), 100)
        elif nudged:
            time = self.pick(LANDMARKS + [self.pick([1, -1]) * F(text) for text in EXTREME])
        else:
            time = F(self.random.randint(0, 2000), 100)
        return (
            time + self.pick([1, -1]) * self.pick(NUDGES) if nudged and self.chance(0.2) else time
        )

    def times(self, count, near=False, nudged=False, early=False):
        """Up to that many points in order. Early ones may lie before the initial time."""
        found = set()
        for _ in range(6 * count):
            time = self.time(near, nudged)
            if (
                len(found) < count
                and (early or time >= self.scale.start)
                and self.scale.contains(time)
            ):
                found.add(time)
        return sorted(found or [self.scale.start])
