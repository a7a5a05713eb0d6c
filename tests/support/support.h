/* What every suite uses: registration, scratch memory and files, and running programs. */
#pragma once

#include "base/file.h"
#include "base/text.h"

#include <check.h>
#include <jansson.h>
#include <string.h>
#include <sys/types.h>

typedef Suite *suite_maker(void);

/* In the order in which they start. */
enum suite_kind {
	/* Its tests only read what one long fixture has found, so they need no process of their own */
	SUITE_ON_ONE_FIXTURE,
	SUITE_OF_FORKED_TESTS,
};

void suite_register(const char *name, suite_maker *make, enum suite_kind kind);

/* Defines a suite. The body adds tests to `tests`. */
#define SUITE_OF(name) SUITE_OF_KIND(name, SUITE_OF_FORKED_TESTS)
#define SUITE_OF_KIND(name, kind) \
	static void add_tests(TCase *tests); \
	static Suite *make_suite(void) \
	{ \
		Suite *suite = suite_create(name); \
		add_tests(add_test_case(suite, name)); \
		return suite; \
	} \
	__attribute__((constructor)) static void register_suite(void) \
	{ \
		suite_register(name, make_suite, kind); \
	} \
	static void add_tests(TCase *tests)

#define ADD_TABLE_TEST(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT_OF(table))

TCase *add_test_case(Suite *suite, const char *name);

/* Adds one run of a loop test, reported under `name`. */
void add_named_test(TCase *tests, const TTest *test, const char *name, size_t index);

#define assert_contains(text, part) \
	({ \
		const char *whole_text = (text); \
		ck_assert_msg(whole_text &&strstr(whole_text, part), "\"%s\" is not in: %.1500s", part, \
		              whole_text ? whole_text : "(null)"); \
	})
#define assert_done(call, problem) ck_assert_msg(call, "%s", (problem).text)

/* Lives as long as the process. */
extern TALLOC_CTX *scratch;

void workspace_create(void);
void workspace_remove(void);

/* A path that is the calling process's own. */
const char *workspace_path(const char *name);

/* Single quotes in `text` become double quotes, to keep JSON readable in C. Gives the path. */
const char *write_json(const char *name, const char *text);
const char *write_bytes(const char *name, struct bytes content);
const char *read_text(const char *path);
json_t *parse_json(const char *text);
const char *json_text(const json_t *object, const char *key);
struct bytes hex(const char *text);

/* The same numbers on every run. */
uint32_t seeded_random(uint32_t below);

struct process {
	pid_t pid;
	const char *out_path;
	const char *err_path;
};

struct outcome {
	/* Negative for a signal. */
	int status;
	const char *out;
	const char *err;
};

/* A program whose name starts with mgcftest is the one that was built with the tests. */
struct process process_start(const char *const *arguments);
struct outcome process_wait(struct process process);

/* Gives the path of the shared library. */
const char *compile_library(const char *name, const char *source_path);

#define ARGUMENTS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define MGCFTEST(...) process_wait(process_start(ARGUMENTS("mgcftest", __VA_ARGS__)))

#define assert_status(outcome, expected) \
	ck_assert_msg((outcome).status == (expected), "exit status %d, not %d: %.1200s %.1200s", \
	              (outcome).status, expected, (outcome).err, (outcome).out)
