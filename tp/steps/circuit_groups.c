#include "tp/steps/circuit_groups.h"

/* The gateway chooses the circuits. This many calls must give a pair among 256 circuits in a row. */
enum {
	MOST_CALLS = 9,
};

struct call_pair preamble_pair(struct test *t, struct call *(*preamble)(struct test *t))
{
	struct call *calls[MOST_CALLS];
	struct circuit_group group;

	require(t, pixit_of(t)->ss7.cics.count > 1, "the case needs two circuits in ss7.cics");
	for (size_t newest = 0; newest < MOST_CALLS && newest < pixit_of(t)->ss7.cics.count; newest++) {
		calls[newest] = preamble(t);
		for (size_t older = 0; older < newest; older++)
			if (circuit_group_of(calls[older], calls[newest], &group))
				return (struct call_pair){ { calls[older], calls[newest] }, group };
	}
	inconclusive_at(HERE, t, "preamble: no two calls got circuits that one group message can reach");
}

struct call_pair with_range_above_one(struct call_pair pair)
{
	struct test *t = test_of(pair.calls[0]);
	const struct circuit_set *circuits = &pixit_of(t)->ss7.cics;

	if (pair.group.range > 1)
		return pair;
	pair.group.range = 2;
	if (circuit_set_has(circuits, pair.group.first + 2))
		return pair;
	require(t, circuit_set_has(circuits, pair.group.first - 1), "the case needs three circuits in a row");
	pair.group.first--;
	pair.group.members <<= 1;
	return pair;
}

void lose_circuit(struct call *call, enum isup_type type)
{
	struct call_pair alone = { .calls = { call } };

	if (type == RSC) {
		expect_silence(call);
		isup_send(call, RSC);
		isup_expect(call, RLC);
		return;
	}
	require(test_of(call), circuit_group_around(call, &alone.group),
	        "the case needs two circuits in a row");
	lose_group(&alone, type);
}

void lose_group(const struct call_pair *pair, enum isup_type type)
{
	expect_silence(pair->calls[0]);
	isup_send_group(pair->calls[0], type, pair->group,
	                type == CGB ? IS("supervision", SUPERVISION_HARDWARE) : ANYTHING);
	isup_expect_group_acknowledged(pair->calls[0]);
}
