"""Converts infix to postfix, as a student might. It has a fault, which `shunt test` finds."""

PRECEDENCE = {"(": 0, "+": 1, "-": 1, "*": 2, "/": 2}


def to_postfix(infix):
    stack, output = [], ""
    for token in infix:
        if token.isalnum():
            output += token
        elif token == "(":
            stack.append(token)
        elif token == ")":
            while stack[-1] != "(":
                output += stack.pop()
            stack.pop()
        else:
            while stack and PRECEDENCE[stack[-1]] > PRECEDENCE[token]:
                output += stack.pop()
            stack.append(token)
    while stack:
        output += stack.pop()
    return output


print("Postfix:", to_postfix(input("Enter an expression: ")))
