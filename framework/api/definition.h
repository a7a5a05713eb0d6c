/* Declaring a case. The file must have SUITE defined as the suite's name. */
#pragma once

#include "base/memory.h"
#include "base/version.h"
#include "pixit/pics/proforma.h"
#include "pixit/pixit.h"

#include <stdbool.h>

#pragma GCC visibility push(default)

/* One row of one case, while it runs. */
struct test;

#define TIMER(name) offsetof(struct pixit, timers.name)

enum exclusiveness {
	NOT_EXCLUSIVE,
	FOR_WHOLE_GATEWAY,
	/* It may still run beside rows that only wait for a long timer, on circuits that it leaves alone */
	FOR_CIRCUIT_GROUPS,
};

struct test_case {
	/* TP and TP_ROWS fill this in. It stays first, so that it can be read in a library of any version. */
	const char *built_for;
	const char *title;
	const char *clause;
	/* The corrected selection expression; NULL if the case is always selected. */
	const char *selection;
	/* Where the case departs from the printed purpose, and why. */
	const char *erratum;
	/* What a gateway that breaks the purpose would do, as faults separated by semicolons (docs/proof.md).
	 */
	const char *broken_by;
	/* Choices that the tester makes, as names separated by spaces. Every row runs once with each. */
	const char *variants;
	/* The name of a row that an earlier release had. In a selector or in results it stands for all rows. */
	const char *former_row;
	/* Whether, and why, it runs with no other case beside it. */
	enum exclusiveness exclusive;
	/* TIMER(T9): the longest timer that it waits for. The longest waits are started first. */
	size_t waits_for;
	/* Uses expect_sound, and so gets an RTP socket and a circuit that can be heard. */
	bool listens;

	/* Loses its meaning when ISUP travels inside SIP, so no case is derived from it. `exclusive` and
	 * `listens` imply it. */
	bool ss7_only;

	/* TP and TP_ROWS fill in the rest. */
	const char *suite;
	const char *id;
	const char *file;
	int line;
	size_t table_size;
	const char *(*table_row_name)(size_t index);
	void (*run)(struct test *t, size_t index);

	/* The case of another suite that this one is derived from, or NULL. */
	const struct test_case *origin;
};

void case_register(const struct test_case *definition);

#define CASE_REGISTRATION(name, ...) \
	__attribute__((constructor)) static void name##_register(void) \
	{ \
		static const struct test_case definition = { .suite = SUITE, \
			                                     .id = #name, \
			                                     .file = __FILE__, \
			                                     .line = __LINE__, \
			                                     .built_for = MGCFTEST_VERSION, \
			                                     .run = name##_run, \
			                                     __VA_ARGS__ }; \
		case_register(&definition); \
	}

/* The body that follows sees `t`. */
#define TP(name, ...) \
	static void name(struct test *t); \
	static void name##_run(struct test *t, size_t index) \
	{ \
		(void)index; \
		name(t); \
	} \
	CASE_REGISTRATION(name, __VA_ARGS__) \
	static void name(struct test *t)

/* `table` is an array of structs with a member `name`. The body that follows sees `t` and `row`. */
#define TP_ROWS(name_, table, ...) \
	static void name_(struct test *t, __typeof__((table)[0]) *row); \
	static void name_##_run(struct test *t, size_t index) \
	{ \
		name_(t, &(table)[index]); \
	} \
	static const char *name_##_row_name(size_t index) \
	{ \
		return (table)[index].name; \
	} \
	CASE_REGISTRATION(name_, .table_size = COUNT_OF(table), .table_row_name = name_##_row_name, \
	                  __VA_ARGS__) \
	static void name_(struct test *t, __typeof__((table)[0]) *row)

/* Declares a suite that is built outside the tree, with the other members of struct proforma. */
#define DECLARE_SUITE(...) \
	__attribute__((constructor)) static void suite_register_itself(void) \
	{ \
		static const struct proforma proforma = { .suite = SUITE, __VA_ARGS__ }; \
		proforma_register(&proforma); \
	}

#pragma GCC visibility pop
