"""Evaluates postfix, or turns it into infix, with the faults that its arguments name. For the tests of `shunt test`."""

import sys

has = set(sys.argv[1:]).__contains__


def divide(left, right):
    return left // right if has("floor") else int(left / right) if has("truncate") else left / right


OPERATIONS = {"+": float.__add__, "-": float.__sub__, "*": float.__mul__, "/": divide}
stack = []
for token in input("Postfix: ").split():
    if token.isalnum():
        stack.append(token if has("infix") else float(token))
        continue
    right, left = stack.pop(), stack.pop()
    if has("swapped"):
        left, right = right, left
    if has("infix"):
        stack.append(left + token + right if has("no-brackets") else f"({left} {token} {right})")
    else:
        stack.append(float(OPERATIONS[token](left, right)))
print("Answer 1 of 1 =", stack.pop())
