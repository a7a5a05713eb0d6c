/* The test plays the far end of the tester's SS7 link, to do what the reference gateway never would. */
#include "tests/support/exchange.h"

#include <signal.h>

static struct lab *small_lab(const char *cics)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "ss7.cics", cics);
	lab_set(lab->pixit, "ss7.tester_cics", NULL);
	lab_set(lab->pixit, "timers.response", "\"60s\"");
	lab_set(lab->pixit, "timers.Tiw2", "\"10min\"");
	json_object_del(lab->pixit, "bearer");
	return lab;
}

static void end_tester(struct process tester, struct exchange *exchange)
{
	kill(tester.pid, SIGKILL);
	process_wait(tester);
	talloc_free(exchange);
}

/* For 8912345678 and the end-of-pulsing digit. */
#define IAM_ON_CIRCUIT_1 "0100010000000a00020008831098214365870f"

START_TEST(the_tester_answers_a_start_up_and_waits_for_a_usable_circuit)
{
	struct lab *lab = small_lab("\"1-2\"");
	struct exchange *exchange = exchange_facing_tester(lab);

	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_201_001"));

	ck_assert_uint_eq(exchange_await(exchange, GRS)->cic, 1);
	exchange_send(exchange, hex("01003400"));
	exchange_await(exchange, UPA);
	exchange_send(exchange, hex("020012"));
	ck_assert_uint_eq(exchange_await(exchange, RLC)->cic, 2);
	exchange_send(exchange, hex("010017010101"));
	exchange_await(exchange, GRA);
	exchange_send(exchange, hex("020013"));
	exchange_await(exchange, BLA);
	/* The GRA says that both are blocked. The tester would prefer circuit 2, which it controls. */
	exchange_send(exchange, hex("01002901020103"));
	exchange_send(exchange, hex("010014"));
	exchange_await(exchange, UBA);
	ck_assert_uint_eq(exchange_await(exchange, IAM)->cic, 1);
	end_tester(tester, exchange);
}

START_TEST(the_tester_repeats_its_attempt_after_a_dual_seizure_that_it_loses)
{
	struct lab *lab = small_lab("\"1,3\"");

	lab_set(lab->pixit, "ss7.reset_at_start", "false");

	struct exchange *exchange = exchange_facing_tester(lab);
	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_201_001"));

	ck_assert_uint_eq(exchange_await(exchange, IAM)->cic, 1);
	exchange_send(exchange, hex(IAM_ON_CIRCUIT_1));
	ck_assert_uint_eq(exchange_await(exchange, IAM)->cic, 3);
	end_tester(tester, exchange);
}

SUITE_OF("Exchange")
{
	tcase_add_test(tests, the_tester_answers_a_start_up_and_waits_for_a_usable_circuit);
	tcase_add_test(tests, the_tester_repeats_its_attempt_after_a_dual_seizure_that_it_loses);
}
