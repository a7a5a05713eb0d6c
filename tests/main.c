#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

static struct {
	suite_maker **items;
	size_t count;
} makers;

void suite_register(suite_maker *maker)
{
	*PUSH(NULL, makers.items, makers.count) = maker;
}

static void print_failures(SRunner *runner)
{
	TestResult **results = srunner_results(runner);

	for (int i = 0; i < srunner_ntests_run(runner); i++)
		if (tr_rtype(results[i]) != CK_PASS)
			printf("FAILED %s:%d: %s\n", tr_lfile(results[i]), tr_lno(results[i]),
			       tr_msg(results[i]));
	free(results);
}

/* CK_RUN_SUITE and CK_RUN_CASE pick a part. */
int main(void)
{
	SRunner *runner = srunner_create(NULL);

	setvbuf(stdout, NULL, _IOLBF, 0);
	workspace_create();
	EACH(maker, makers.items, makers.count)
		srunner_add_suite(runner, (*maker)());
	srunner_run_all(runner, CK_VERBOSE);
	workspace_remove();

	/* Check prints its summary before the list of tests, where nobody would find it. */
	print_failures(runner);
	srunner_print(runner, CK_MINIMAL);

	const bool passed = srunner_ntests_failed(runner) == 0 && srunner_ntests_run(runner) > 0;

	srunner_free(runner);
	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
