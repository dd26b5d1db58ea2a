"""Questions Hilger, and judges its answers. MpmathCheck runs it as: oracle.py CASES SEED FOLDER.

It writes a round's questions and an empty line, and reads one line for each. Fields are parted by
tabs. Lines that start with 'fault' or 'count' are its findings, and get no answer.
"""

import random
import sys
from collections import Counter
from pathlib import Path

from judging import SILENT, Fault
from rounds import Round


def outcome(question, answer):
    if answer.startswith("throws"):
        raise Fault(answer)
    if question.kind is None:
        return None
    if answer == "slow":
        return "too slow"
    return SILENT if answer == "refused" else question.judge(answer)


def play(seed, folder, counts):
    game = Round(random.Random(seed), folder)
    questions = list(game.questions())
    print("".join("\t".join(question.fields) + "\n" for question in questions), flush=True)
    answers = [sys.stdin.readline().strip() for _ in questions]
    term, reported = "", None
    for question, answer in zip(questions, answers):
        term = question.fields[1] if question.fields[0] in ("term", "decide") else term
        try:
            result = outcome(question, answer)
        except Fault as fault:
            result = "fault"
            if term != reported:
                asked = "" if term in question.fields else " ".join(question.fields)
                print(f"fault\tseed {seed}: {term} {asked}: {fault} ({game.summary})")
            reported = term
        if question.kind:
            counts[question.kind, result] += 1


def main(cases, seed, folder):
    counts = Counter()
    while counts.total() < cases:
        play(seed, folder, counts)
        seed += 1
    for (kind, result), count in sorted(counts.items()):
        print("count", kind, result, count, sep="\t")


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
