#include "framework/core/call.h"

static bool clear_all(struct test *t, enum clearing_stage stage)
{
	bool acted = false;

	EACH(call, t->calls, t->call_count)
		acted |= t->bench->peers->clear(*call, stage);
	return acted;
}

/* What is still not at rest, or NULL. */
static const char *unfinished(const struct test *t)
{
	const char *what = NULL;

	for (size_t i = 0; !what && i < t->call_count; i++)
		what = t->bench->peers->unfinished(t->calls[i]);
	return what;
}

void postamble_run(struct test *t)
{
	for (enum clearing_stage stage = STAGE_ONE_SIDE; stage < STAGE_COUNT; stage++) {
		const struct patience patience = test_patience(t, pixit_of(t)->timers.response);

		if (!clear_all(t, stage) && stage > STAGE_ONE_SIDE)
			continue;
		while (unfinished(t) && test_wait_patiently(t, &patience))
			clear_all(t, stage);
		if (!unfinished(t))
			return;
		note(t, "postamble: %s", unfinished(t));
	}
	test_interrupt(t, VERDICT_INCONC, "postamble: %s", unfinished(t));
}
