#include "tp/ts102710-2/steps/circuit_groups.h"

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

void lose_group(const struct call_pair *pair, enum isup_type type)
{
	expect_silence(pair->calls[0]);
	isup_send_group(pair->calls[0], type, pair->group,
	                type == CGB ? IS("supervision", SUPERVISION_HARDWARE) : ANYTHING);
	isup_expect_group_acknowledged(pair->calls[0]);
}
