"""A converter whose faults and manners are named by its arguments, for the tests of `shunt test`."""

import os
import subprocess
import sys
import time

has = set(sys.argv[1:]).__contains__
RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
if has("no-power") or has("any-symbol"):
    del RANK["^"]
if has("split-ranks"):
    RANK = {symbol: rank for rank, symbol in enumerate("-+*/^")}
if has("power-lowest"):
    RANK["^"] = 0
if has("no-precedence"):
    RANK = dict.fromkeys(RANK, 1)
if has("brackets-as-operators"):
    RANK.update({"(": -1, ")": -1})
if has("typo"):
    RANK["/"] = 1
if has("dollar"):
    RANK["$"] = RANK.pop("^")


def is_operand(token):
    if has("brackets-as-operands") and token in "()":
        return True
    return token.isdigit() if has("digits") else token.isupper() if has("capitals") else token.isalnum()


def goes_first(top, token):
    held, new = (RANK.get(top, 0), RANK.get(token, 0)) if has("any-symbol") else (RANK[top], RANK[token])
    groups_left = token not in "^$" or has("power-left") or has("no-precedence") or has("any-symbol")
    from_right = has("prefix") and not has("prefix-tie")
    return held > new or (held == new and groups_left != from_right and not has("tie-stays"))


def convert(tokens):
    stack, output = [], []
    for token in tokens:
        if is_operand(token) or (has("left-infix") and not stack and token != "("):
            output.append(token)
        elif token == "(" and token not in RANK:
            while has("hang-on-nesting") and "(" in stack:
                time.sleep(1)
            assert not (has("crash-on-nesting") and "(" in stack), "too deep"
            stack.append(token)
        elif token == ")" and token not in RANK:
            while stack[-1] != "(":
                output.append(stack.pop())
            if not has("brackets-kept"):
                stack.pop()
        elif token in RANK or not (has("digits") or has("capitals")):
            popped = 0
            while stack and (stack[-1] != "(" or "(" in RANK) and not (popped and has("pop-once")):
                if not (popped and has("pop-all")) and not goes_first(stack[-1], token):
                    break
                output.append(stack.pop())
                popped += 1
            stack.append(token)
    return output + stack[::-1][: 0 if has("no-flush") else 1 if has("flush-one") else None]


infix = sys.argv[-1] if has("argument") else input("Enter a valid expression, such as a+b*c: " if has("prompt") else "")
tokens = infix.split() if has("spaced") else list(infix.split()[0])
if has("prefix"):
    tokens = [{"(": ")", ")": "("}.get(token, token) for token in reversed(tokens)]
result = convert(tokens)[:: -1 if has("prefix") else 1]
answer = str(result) if has("list") else "\n".join(result) if has("lines") else (" " if has("spaced") else "").join(result)

if has("working"):
    for count in range(len(result)):
        print(count, "".join(result[: count + 1]), sep="\t")
if has("echo"):
    print("The postfix of", infix, end=" is ")
if has("label-above"):
    print("\nPostfix expression")
if has("colours"):
    answer = f"\x1b]0;title\x07\x1b[2J\x1b[32m{answer}\x1b[0m\r"
print("Result: " + answer + "." if has("label") else answer)
if has("farewell"):
    print("Thank you. Bye!")
if has("press-enter"):
    input("Press Enter to end")
if has("child"):
    with open(os.environ["CHILD_IDS"], "a") as ids:
        print(subprocess.Popen(["sleep", "20"]).pid, file=ids)
if has("wait"):
    time.sleep(20)
while has("endless"):
    print("Again? " * 100)
