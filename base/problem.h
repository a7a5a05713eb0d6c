/* Why something could not be done, in words for the user. */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

struct problem {
	char text[768];
};

void problem_set(struct problem *problem, const char *format, ...) PRINTF_LIKE(2);

/* Puts "context: " in front of the text. */
void problem_prefix(struct problem *problem, const char *format, ...) PRINTF_LIKE(2);

/* For `return PROBLEM(...)` in a function that returns success. */
#define PROBLEM(problem, ...) (problem_set(problem, __VA_ARGS__), false)
#define PROBLEM_IN(problem, ...) (problem_prefix(problem, __VA_ARGS__), false)
