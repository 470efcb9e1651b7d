#!/usr/bin/env python3
"""Compares shunt's exact results with Python's fractions: compare_fractions.py BINARY [COUNT]"""
import random
import subprocess
import sys
from fractions import Fraction
from math import trunc

EDGES = [2**31, 2**32, 3037000500, 2**53, 2**62, 2**63, 2**64, 10**18, 10**19]
OPERATIONS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "%": lambda a, b: a - b * trunc(a / b),
    "^": lambda a, b: a ** int(b),
}


def operand():
    kind = random.random()
    if kind < 0.5:
        return str(random.choice(EDGES) + random.randint(-2, 2))
    if kind < 0.65:
        return f"{random.randint(0, 999)}.{random.randint(0, 999):03}e{random.randint(-20, 20)}"
    return str(random.randint(0, 9))


def expression(depth):
    """Its text and its value, which is None after a division by zero."""
    if depth == 0 or random.random() < 0.2:
        text = operand()
        value = Fraction(text)
    else:
        symbol, (left_text, left) = random.choice("++--**/%^"), expression(depth - 1)
        exponent = random.randint(-3, 4)
        right_text, right = (str(exponent), exponent) if symbol == "^" else expression(depth - 1)
        text = f"({left_text} {symbol} {right_text})"
        try:
            value = None if left is None or right is None else OPERATIONS[symbol](left, right)
        except ZeroDivisionError:
            value = None
    if random.random() < 0.25:
        return f"(-{text})", value and -value
    return text, value


def agrees(line, value):
    if line.startswith("error"):
        return value is None and "division by zero" in line
    return Fraction(line) == value


def main(binary, count="100000"):
    random.seed(1)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    cases = [expression(random.randint(1, 4)) for _ in range(int(count))]
    run = subprocess.run([binary, "eval"], input="\n".join(text for text, _ in cases), capture_output=True, text=True)
    results = zip(cases, run.stdout.splitlines(), strict=True)
    wrong = [(text, value, line) for (text, value), line in results if not agrees(line, value)]
    for text, value, line in wrong[:10]:
        print(f"{text}: Python gives {value}, shunt gives {line}")
    print(f"{len(cases) - len(wrong)} of {len(cases)} agree")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
