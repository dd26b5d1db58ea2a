"""One random model, with the questions to ask about it and a judge for each answer."""

from collections import namedtuple
from fractions import Fraction as F
from functools import cache

import balls
import judging
import scales
from drawing import PLAIN, A, Drawing, number, written
from judging import SILENT, TIE, UNDEFINED, Enclosure, attempt
from meaning import CALCULUS, RELATIONS, InDoubles, Meaning, mentions

# A question without a kind only prepares the ones after it.
Question = namedtuple("Question", "fields kind judge", defaults=(None, None))


def enclosure_judge(term, points, truth_at):
    def judge(answer):
        enclosure = Enclosure(answer)
        # A derivative can exist where its formula has no value, as that of sqrt(t^4) does at 0.
        if enclosure.domain != "everywhere" and mentions(term, {"derivative"}):
            return SILENT
        return judging.judge_enclosure(enclosure, points, truth_at)

    return judge


class Round:
    def __init__(self, random, folder):
        self.scale_moves = random.random() < 0.15
        numbers = [a for a in map(F, PLAIN) if 0 < a < 3 or not self.scale_moves]
        self.low, self.a, self.high = sorted(random.choice(numbers) for _ in range(3))
        fixed = random.choice(scales.LINES if random.random() < 0.4 else scales.OTHERS)
        self.scale_at = random.choice(scales.FAMILIES) if self.scale_moves else lambda a: fixed
        self.scale = self.scale_at(self.a)
        self.draw = Drawing(random, self.scale)
        self.tables = {"steps": self.draw.table(), "lines": self.draw.table()}
        self.values = sorted({self.low, self.a, self.high})
        lines = [f"timescale {self.scale.text}", f"param a = {self.a} in [{self.low}, {self.high}]"]
        self.summary = "; ".join(lines)
        for name, way in ("steps", "step"), ("lines", "linear"):
            rows = [f"{float(time)},{float(value)}" for time, value in self.tables[name]]
            (folder / f"{name}.csv").write_text("\n".join(["t,y", *rows, ""]))
            lines.append(f'data {name} = "{folder / name}.csv" column "y" {way}')
            self.summary += f"; {name} {' '.join(rows)}"
        self.model = Question(["model", *lines])

    def questions(self):
        yield self.model
        if not self.scale_moves:
            yield from self.about_boxes()
        draw = self.draw
        for _ in range(6):
            term = draw.fresh(draw.pick([1, 2, 2, 3]), draw.chance(0.1), draw.chance(0.7))
            yield from self.about_all_times(draw.periodic(term) if draw.chance(0.2) else term)
        body = draw.fresh(1, total=True)
        yield from self.about_all_times(draw.pick([draw.integral, draw.derivative])(body))

    def about_boxes(self):
        draw = self.draw
        for _ in range(22):
            yield from self.about_values(draw.fresh(draw.pick([1, 1, 2, 2, 3]), draw.chance(0.25)))
        for _ in range(4):
            slope = draw.derivative(draw.fresh(draw.pick([1, 2, 2]), total=draw.chance(0.5)))
            yield from self.boxes(
                "derivative", slope, draw.times(6, True, nudged=True), [self.a], 3
            )
        for _ in range(3):
            integral = draw.integral(draw.fresh(draw.pick([1, 1, 2]), total=True))
            yield from self.boxes("integral", integral, draw.times(4, True), [self.a], 4)
        if draw.chance(0.5):
            yield from self.boxes(
                "nested calculus", self.nested(), draw.times(3, True), [self.a], 1
            )
        if draw.chance(0.3):
            steady = draw.integral(draw.pick([A, draw.constant(), number("1e-8"), number("-2e-5")]))
            yield from self.boxes("integral", steady, draw.times(4), self.values, 2)
        if self.scale.is_finite:
            extreme = draw.pick(["inf", "sup"]), draw.fresh(2, total=True)
            yield from self.boxes("extremum", extreme, [self.scale.start], self.values, 3)

    def nested(self):
        draw = self.draw

        def wrapped(term):
            return draw.derivative(term) if draw.chance(0.6) else draw.integral(term)

        inner = wrapped(draw.fresh(1, total=True))
        return wrapped(inner if draw.chance(0.6) else (draw.pick(["*", "max"]), inner, draw.leaf()))

    def truths(self, term, kind=Meaning):
        meaning = cache(lambda a, thorough: kind(self.scale_at(a), self.tables, a, thorough))

        @cache
        def truth_at(point, thorough):
            if thorough and not mentions(term, CALCULUS):
                return truth_at(point, False)
            return attempt(lambda: balls.ends(meaning(point[1], thorough).value(term, point[0])))

        return truth_at

    def about_values(self, term):
        times = self.draw.times(6, nudged=True, early=self.scale.is_line)
        values = self.values if mentions(term, {"a"}) else [self.a]
        yield from self.boxes("enclosure", term, times, values, 10)
        in_doubles = self.truths(term, InDoubles)
        for time in self.draw.random.sample(times, min(2, len(times))):
            yield Question(
                ["double", str(time)],
                "double",
                lambda answer, time=time: judging.judge_double(
                    judging.read_number(answer), in_doubles((time, self.a), False)
                ),
            )

    def boxes(self, kind, term, times, values, count):
        """Each time alone, and that many boxes between them."""
        draw, truth_at = self.draw, self.truths(term)
        if kind == "integral" and mentions(term, {"a"}):
            values = self.values

        def question(ts, chosen, style):
            points = [(t, a) for t in ts if t or style != "open" for a in chosen]
            judge = enclosure_judge(term, points, truth_at)
            ends = ts[0], ts[-1], chosen[0], chosen[-1]
            return Question(["box", style, *map(str, ends)], kind, judge)

        yield Question(["term", written(term)])
        for time in draw.random.sample(times, len(times)):
            yield question([time], [draw.pick(values)], "exact")
        asked = set()
        for _ in range(count):
            ts, chosen = self.some_of(times), self.some_of(values)
            style = self.style(ts) if kind == "enclosure" else "exact"
            key = ts[0], ts[-1], chosen[0], chosen[-1], style
            if key not in asked and (len(ts) > 1 or len(chosen) > 1 or style != "exact"):
                asked.add(key)
                yield question(ts, chosen, style)

    def some_of(self, numbers):
        first, last = sorted(self.draw.random.randrange(len(numbers)) for _ in range(2))
        return numbers[first : last + 1]

    def style(self, times):
        """How the box is given: as it is, in doubles, without its end at 0, or as a ray."""
        if not self.scale.text.startswith("R"):
            return self.draw.pick(["exact"] * 5 + ["onwards"])
        if len(times) > 1 and 0 in (times[0], times[-1]) and self.draw.chance(0.5):
            return "open"
        return self.draw.pick(["exact", "exact", "exact", "rounded", "rounded", "onwards", "until"])

    def about_all_times(self, term):
        draw, truth_at = self.draw, self.truths(term)
        near = mentions(term, CALCULUS)
        points = []
        for a in self.values if self.scale_moves or mentions(term, {"a"}) else [self.a]:
            there = Drawing(draw.random, self.scale_at(a))
            times = there.times(3 if near else 12, near, nudged=not near)
            points += [(t, a) for t in sorted({there.scale.start, *times})]
        yield Question(["term", written(term)])
        yield Question(["range"], "range", enclosure_judge(term, points, truth_at))
        truths = [] if near else [truth_at(point, False) for point in points]
        known = [truth for truth in truths if truth is not TIE and truth is not UNDEFINED]
        for _ in range(2):
            condition = self.bound(term, known)
            if draw.chance(0.2):
                condition = draw.pick(["and", "or"]), condition, draw.condition(1)
            yield self.verdict(condition, points)

    def bound(self, term, truths):
        """A condition that only just holds at the known points, or only just fails."""
        draw = self.draw
        if not truths or draw.chance(0.25):
            return draw.pick(list(RELATIONS)), term, draw.pick([number("0"), draw.leaf()])
        above = draw.chance(0.5)
        edge = max(high for _, high in truths) if above else min(low for low, _ in truths)
        edge = max(-(10**30), min(edge, 10**30)) + F(0)
        edge = edge.limit_denominator(draw.pick([1, 1000, 10**18]))
        relation = draw.pick(["<=", "<=", "<", "!="] if above else [">=", ">=", ">", "!="])
        return relation, term, number(str(edge))

    def point_in(self, earliest, latest, a):
        """The time of a witness may only be enclosed."""
        if self.low <= a <= self.high:
            scale = self.scale_at(a)
            k = scale.last_from(latest)
            t = None if k is None else min(latest, scale.piece(k)[1])
            if t is not None and t >= max(earliest, scale.start):
                return t, a
        raise judging.Fault(f"refuted outside the ranges or times, at t = {latest}, a = {a}")

    def verdict(self, condition, points):
        meaning = cache(lambda a, thorough: Meaning(self.scale_at(a), self.tables, a, thorough))

        def holding(expected):
            def holds_at(point):
                t, a = point
                outcome = attempt(lambda: meaning(a, False).holds(condition, t))
                if outcome is expected or outcome is TIE:
                    return outcome
                return attempt(lambda: meaning(a, True).holds(condition, t))

            return holds_at

        def judge(answer):
            truth, *witness = answer.split(" ")
            if truth == "TRUE":
                return judging.judge_proof(points, holding(True))
            if truth != "FALSE":
                return SILENT
            return judging.judge_refutation(self.point_in(*map(F, witness)), holding(False))

        return Question(["decide", written(condition)], "verdict", judge)
