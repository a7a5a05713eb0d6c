/* Which circuit the tester seizes and when, and what the gateway may do on it meanwhile. */
#include "framework/isup/circuits.h"
#include "tests/support/script.h"

/* All on circuit 1, the only one of a script. */
#define GATEWAYS_IAM "0100010000000a00020003031021"
#define GATEWAYS_REL "01000c0200028090"
#define GATEWAYS_BLO "010013"
#define GATEWAYS_CQM "01002a010101"

static struct pixit *settings_of(const struct test *t)
{
	return (struct pixit *)pixit_of(t);
}

static void gateway_sends(struct test *t, const char *message)
{
	bench_deliver(t->bench, PCO_ISUP, hex(message));
}

/* As an IAM would, for which there is no link here. */
static struct call *seized(struct test *t)
{
	struct call *call = call_new(t);

	circuit_seize_for_iam(call->isup);
	return call;
}

static void seized_by_both(struct test *t)
{
	struct call *call = seized(t);

	gateway_sends(t, GATEWAYS_IAM);
	expect_silence(call);
}

static void seized_by_both_where_the_tester_controls(struct test *t)
{
	settings_of(t)->ss7.remote_point_code = 3;
	seized_by_both(t);
}

static void blocked_by_the_gateway(struct test *t)
{
	gateway_sends(t, GATEWAYS_BLO);
	seized(t);
}

static void more_calls_than_circuits(struct test *t)
{
	seized(t);
	seized(t);
}

/* The clock is read before the release and after the seizure, so a slow machine can only add to it. */
static usec_t time_from_release_to_seizure(struct test *t, usec_t silence)
{
	struct call *call = seized(t);
	const usec_t released = clock_now();

	settings_of(t)->timers.silence = silence;
	gateway_sends(t, GATEWAYS_REL);
	isup_expect(call, REL);
	seized(t);
	return clock_now() - released;
}

static void rests_for_a_short_silence(struct test *t)
{
	ck_assert_int_ge(time_from_release_to_seizure(t, 100 * MILLISECOND), 100 * MILLISECOND);
}

/* A rest as long as this silence would never end the test. */
static void rests_for_200_ms_of_a_long_silence(struct test *t)
{
	ck_assert_int_ge(time_from_release_to_seizure(t, 3600 * SECOND), 200 * MILLISECOND);
}

static void rests_after_an_iam_for_no_call(struct test *t)
{
	const usec_t refused = clock_now();

	settings_of(t)->timers.silence = 100 * MILLISECOND;
	gateway_sends(t, GATEWAYS_IAM);

	struct call *call = seized(t);

	ck_assert_int_ge(clock_now() - refused, 100 * MILLISECOND);
	expect_silence(call);
}

/* The tester controls circuit 2, and so prefers it. Freeing a leg is what the end of its row does. */
static void avoided_while_its_release_is_unconfirmed(struct test *t)
{
	static uint32_t cics[] = { 1, 2 };

	settings_of(t)->ss7.cics = (struct circuit_set){ cics, COUNT_OF(cics) };
	t->bench->isup->circuits = NEW_ARRAY(t->bench, struct circuit_use, COUNT_OF(cics));

	struct call *call = seized(t);

	ck_assert_uint_eq(isup_circuit(call), 2);
	talloc_free(call->isup);
	call->isup = isup_leg_new(call);
	expect_silence(call);
	ck_assert_uint_eq(isup_circuit(seized(t)), 1);
}

static void queried_by_the_gateway(struct test *t)
{
	struct call *call = seized(t);

	gateway_sends(t, GATEWAYS_CQM);
	expect_silence(call);
	ck_assert_ptr_nonnull(look_back(call, "CQM"));
}

static void reserved_here_and_seized_there(struct test *t)
{
	struct call *call = call_new(t);

	isup_take_circuit(call);
	gateway_sends(t, GATEWAYS_IAM);
	ck_assert(t->disturbed);
	expect_silence(call);
}

static void busy_until_the_case_confirms_the_release(struct test *t)
{
	struct call *call = seized(t);

	call_take_over(call, REFLEX_RLC);
	gateway_sends(t, GATEWAYS_REL);
	isup_expect(call, REL);
	ck_assert(!isup_pco_circuit_is_idle(t->bench->isup, 1));
}

static const struct {
	void (*body)(struct test *t);
	enum verdict verdict;
	const char *reason;
} scripts[] = {
	{ seized_by_both, VERDICT_INCONC, "set ss7.tester_cics" },
	{ seized_by_both_where_the_tester_controls, VERDICT_PASS, "" },
	{ blocked_by_the_gateway, VERDICT_INCONC, "has blocked every circuit" },
	{ more_calls_than_circuits, VERDICT_INCONC, "needs more circuits" },
	{ rests_for_a_short_silence, VERDICT_PASS, "" },
	{ rests_for_200_ms_of_a_long_silence, VERDICT_PASS, "" },
	{ rests_after_an_iam_for_no_call, VERDICT_PASS, "" },
	{ avoided_while_its_release_is_unconfirmed, VERDICT_PASS, "" },
	{ queried_by_the_gateway, VERDICT_PASS, "" },
	{ reserved_here_and_seized_there, VERDICT_PASS, "" },
	{ busy_until_the_case_confirms_the_release, VERDICT_PASS, "" },
};

static void run_script(struct test *t, size_t index)
{
	scripts[index].body(t);
}

START_TEST(the_tester_shares_the_circuits_with_the_gateway)
{
	const struct row_result result = script_run(run_script, (size_t)_i);

	assert_result(result, scripts[_i].verdict, scripts[_i].reason);
}

SUITE_OF("Circuits")
{
	ADD_TABLE_TEST(tests, the_tester_shares_the_circuits_with_the_gateway, scripts);
}
