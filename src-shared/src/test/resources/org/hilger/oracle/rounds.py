"""One random model, with the questions to ask about it and a judge for each answer."""

from collections import namedtuple
from fractions import Fraction as F
from functools import cache

import balls
import judging
import scales
from drawing import PLAIN, T, Drawing, number, written
from judging import SILENT, TIE, UNDEFINED, Enclosure, attempt
from meaning import CALCULUS, RELATIONS, InDoubles, Meaning, mentions

# A question without a kind only prepares the ones after it.
Question = namedtuple("Question", "fields kind judge", defaults=(None, None))


class Round:
    def __init__(self, random, folder):
        self.scale = random.choice(random.choice([scales.LINES, scales.OTHERS]))
        self.draw = Drawing(random, self.scale)
        self.tables = {"steps": self.draw.table(), "lines": self.draw.table()}
        self.low, self.a, self.high = sorted(F(random.choice(PLAIN)) for _ in range(3))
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
        draw = self.draw
        yield self.model
        for _ in range(30):
            yield from self.about_values(draw.fresh(draw.pick([1, 1, 2, 2, 3]), draw.chance(0.25)))
        for _ in range(4):
            slope = "derivative", draw.fresh(draw.pick([1, 2, 2]), total=draw.chance(0.5)), T
            yield from self.boxes("derivative", slope, draw.times(6, True, nudged=True), [self.a], 3)
        for _ in range(2):
            integral = draw.integral(draw.fresh(draw.pick([1, 1, 2]), total=True))
            yield from self.boxes("integral", integral, draw.times(4, True), [self.a], 4)
        if draw.chance(0.5):
            yield from self.boxes("nested calculus", self.nested(), draw.times(3, True), [self.a], 1)
        for _ in range(3):
            yield from self.about_all_times(draw.fresh(draw.pick([1, 2, 2]), total=True))
        if draw.chance(0.3):
            body = draw.fresh(1, total=True)
            yield from self.about_all_times(draw.pick([draw.integral(body), ("derivative", body, T)]))

    def nested(self):
        draw = self.draw

        def wrapped(term):
            return ("derivative", term, T) if draw.chance(0.6) else draw.integral(term)

        inner = wrapped(draw.fresh(1, total=True))
        return wrapped(inner if draw.chance(0.6) else (draw.pick(["*", "max"]), inner, draw.leaf()))

    def truths(self, term, kind=Meaning):
        meaning = cache(lambda a, thorough: kind(self.scale, self.tables, a, thorough))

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
        # The rules of differentiation find no slope for sqrt(t^4) at 0, as the manual allows.
        lenient = mentions(term, {"derivative"})

        def question(ts, chosen, style):
            points = [(t, a) for t in ts if t or style != "open" for a in chosen]

            def judge(answer):
                enclosure = Enclosure(answer)
                if lenient and enclosure.domain == "nowhere":
                    return SILENT
                return judging.judge_enclosure(enclosure, points, truth_at)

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
        times = sorted({self.scale.start, *draw.times(4 if near else 14, near, nudged=not near)})
        values = self.values if mentions(term, {"a"}) else [self.a]
        points = [(t, a) for t in times for a in values]

        def judge_range(answer):
            enclosure = Enclosure(answer)
            if near and enclosure.domain == "nowhere":
                return SILENT
            return judging.judge_enclosure(enclosure, points, truth_at)

        yield Question(["term", written(term)])
        yield Question(["range"], "range", judge_range)
        truths = [] if near else [truth_at(point, False) for point in points]
        known = [truth for truth in truths if truth is not TIE and truth is not UNDEFINED]
        for _ in range(2):
            yield self.verdict(self.bound(term, known), points)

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

    def verdict(self, condition, points):
        meaning = cache(lambda a, thorough: Meaning(self.scale, self.tables, a, thorough))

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
            t, a = map(F, witness)
            allowed = self.scale.contains(t) and t >= self.scale.start and self.low <= a <= self.high
            return judging.judge_refutation((t, a), allowed, holding(False))

        return Question(["decide", written(condition)], "verdict", judge)
