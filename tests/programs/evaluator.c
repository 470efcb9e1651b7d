/* An evaluator of postfix, for the tests of `shunt test`. The type of its values is chosen with -DVALUE. */
#include <ctype.h>
#include <stdio.h>

int main(void) {
    char postfix[100];
    VALUE stack[100];
    int top = -1;
    if (scanf("%99s", postfix) != 1) return 1;
    for (char *token = postfix; *token; token++) {
        if (isdigit(*token)) {
            stack[++top] = *token - '0';
            continue;
        }
        int right = stack[top--], left = stack[top], result = 1;
        switch (*token) {
            case '+': result = left + right; break;
            case '-': result = left - right; break;
            case '*': result = left * right; break;
            case '/': result = left / right; break;
            default: while (right-- > 0) result *= left;
        }
        stack[top] = result;
    }
    printf("%d\n", stack[top]);
    return 0;
}
