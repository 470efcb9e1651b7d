/* A converter in the manner of a first course in C, for the tests of `shunt test`. Its faults are chosen with -D. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef BUFFER
#define BUFFER 100
#endif

static int rank(char symbol) {
    return symbol == '^' ? 3 : symbol == '*' || symbol == '/' ? 2 : symbol == '+' || symbol == '-' ? 1 : 0;
}

int main(void) {
    char infix[100], stack[100];
    int top = -1;
#ifdef COUNT_FIRST
    int count;
    if (scanf("%d", &count) != 1) return 1;
#endif
    printf("Enter the infix expression : ");
    if (scanf("%99s", infix) != 1) return 1;
    /* What a buffer of this size does to longer input, without relying on undefined behaviour. */
    if (strlen(infix) >= BUFFER) abort();
    printf("\nPostfix:\n");
    for (char *token = infix; *token; token++) {
        if (isalnum(*token)) {
            putchar(*token);
        } else if (*token == '(') {
            stack[++top] = *token;
        } else if (*token == ')') {
            while (stack[top] != '(') putchar(stack[top--]);
            top--;
        } else {
#ifdef POWER_LEFT
            int groups_left = 1;
#else
            int groups_left = *token != '^';
#endif
            while (top >= 0 && rank(stack[top]) + groups_left > rank(*token)) putchar(stack[top--]);
            stack[++top] = *token;
        }
    }
    while (top >= 0) putchar(stack[top--]);
    putchar('\0');
    /* As with `void main`, the status is whatever was left lying about. */
    return (int)strlen(infix);
}
