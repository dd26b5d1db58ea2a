"""Compares one of Hilger's answers with the truth at some points."""

from fractions import Fraction

from mpmath import mp

from balls import Tie, Undefined

TIE, UNDEFINED = "tie", "undefined"

# How a case ends, unless with a Fault.
SHARP, SOUND, UNTOLD, SILENT = "sharp", "sound", "oracle cannot tell", "nothing claimed"


class Fault(Exception):
    pass


def attempt(compute):
    try:
        return compute()
    except Tie:
        return TIE
    except Undefined:
        return UNDEFINED


def read_number(text):
    return float.fromhex(text) if "x" in text or "I" in text or "N" in text else Fraction(text)


def shown(x):
    return mp.nstr(mp.mpf(x.numerator) / x.denominator, 22)


class Enclosure:
    def __init__(self, text):
        self.domain, self.sign, *numbers = text.split(" ")
        self.low, self.high, self.lo, self.hi = map(read_number, numbers)

    def is_silent(self):
        return self.domain == "maybe" and self.sign == "any" and -self.lo == self.hi == float("inf")

    def is_sharp(self):
        return self.hi - self.lo <= 1e-9 * max(1, min(abs(self.lo), abs(self.hi)))

    def objection(self, truth):
        """What is wrong with it, given two fractions around one true value, or UNDEFINED."""
        if truth is UNDEFINED:
            return "there is no value" if self.domain == "everywhere" else None
        low, high = truth
        if self.domain == "nowhere":
            return f"there is the value {shown(low)}"
        outside = high < self.low or low > self.high or high < self.lo or low > self.hi
        wrong_sign = {"positive": high <= 0, "negative": low >= 0, "nonzero": low == high == 0}
        if outside or wrong_sign.get(self.sign):
            return f"the value lies in [{shown(low)}, {shown(high)}]"
        return None

    def __str__(self):
        return f"[{self.lo}, {self.hi}], sign {self.sign}, defined {self.domain}"


def judge_enclosure(enclosure, points, truth_at):
    """truth_at(point, thorough) gives two fractions, TIE or UNDEFINED."""
    if enclosure.is_silent():
        return SILENT
    told = False
    for point in points:
        truth = truth_at(point, False)
        if truth is not TIE and enclosure.objection(truth):
            # A short pulse can hide between the nodes of the first quadrature.
            truth = truth_at(point, True)
            objection = truth is not TIE and enclosure.objection(truth)
            if objection:
                raise Fault(f"{enclosure}, but at t = {point[0]}, a = {point[1]} {objection}")
        told |= truth is not TIE
    return UNTOLD if not told else SHARP if enclosure.is_sharp() else SOUND


def judge_double(double, truth):
    """Doubles may find a value where there is none, as for 1/(1/0), so that is no fault."""
    if truth is TIE or truth is UNDEFINED:
        return UNTOLD if truth is TIE else SILENT
    low, high = truth
    slack = max(abs(low), abs(high)) / 2**50
    if not low - slack <= double <= high + slack:
        raise Fault(f"{double}, but the value lies in [{shown(low)}, {shown(high)}]")
    return SHARP if high - low <= max(1, abs(low)) / 10**9 else SOUND


def judge_proof(points, holds_at):
    outcomes = [holds_at(point) for point in points]
    for point, outcome in zip(points, outcomes):
        if outcome is False or outcome is UNDEFINED:
            raise Fault(f"proved, but at t = {point[0]}, a = {point[1]} it is {outcome}")
    return SHARP if True in outcomes else UNTOLD


def judge_refutation(witness, holds_at):
    outcome = holds_at(witness)
    if outcome is not False and outcome is not TIE:
        raise Fault(f"refuted at t = {witness[0]}, a = {witness[1]}, but there it is {outcome}")
    return UNTOLD if outcome is TIE else SHARP
