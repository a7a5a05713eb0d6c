#include "tp/ts102710-2/service_steps/diverted_invite.h"

/* Only the purposes on the original called number state its plan. */
#define ORIGINAL_PLAN IS("original_called.plan", PLAN_E164)

enum {
	MOST_HOPS = 6,
};

/* The party of that entry has that nature, and the other is national. */
static struct diverted_invite invite_with(struct test *t, enum cause_place place, enum hop_name hop,
                                          enum nature_of_address nature)
{
	struct diverted_invite invite = { .call = call_new(t) };

	invite.hops[FIRST].party = party_new(invite.call, hop == FIRST ? nature : NATURE_NATIONAL);
	invite.hops[DIVERTING].party = party_new(invite.call, hop == DIVERTING ? nature : NATURE_NATIONAL);
	invite.hops[TARGET].party = isup_side_party(invite.call);
	if (place == CAUSE_PARAMETER)
		set_cause(&invite.hops[DIVERTING], place, 408);
	set_cause(&invite.hops[TARGET], place, 486);
	return invite;
}

struct diverted_invite diverted_invite(struct test *t, enum cause_place place)
{
	return invite_with(t, place, FIRST, NATURE_NATIONAL);
}

static void invite_gives_iam(struct call *call, struct term invite, struct term iam)
{
	sip_invite(call, ASKS_FOR_HISTORY, invite);
	isup_expect(call, IAM, PRESENT("redirecting"), PRESENT("original_called"), PRESENT("redirection"), iam);
}

void history_gives_iam(const struct diverted_invite *invite, const char *privacy, struct term iam)
{
	invite_gives_iam(invite->call,
	                 ALL(history_of(invite->call, invite->hops, HOP_COUNT), privacy_header(privacy)), iam);
}

void entry_gives_nature(struct test *t, enum cause_place place, enum hop_name hop,
                        enum nature_of_address nature)
{
	const struct diverted_invite invite = invite_with(t, place, hop, nature);
	const enum nature_of_address due = as_passed_on(invite.call, invite.hops[hop].party).nature;

	history_gives_iam(&invite, NULL,
	                  hop == FIRST ? ALL(IS("original_called.nature", due), ORIGINAL_PLAN)
	                               : IS("redirecting.nature", due));
}

void entry_gives_digits(struct test *t, enum cause_place place, enum hop_name hop,
                        enum nature_of_address nature)
{
	const struct diverted_invite invite = invite_with(t, place, hop, nature);
	const char *digits = as_passed_on(invite.call, invite.hops[hop].party).digits;

	history_gives_iam(&invite, NULL,
	                  hop == FIRST ? ALL(TEXT("original_called.digits", digits), ORIGINAL_PLAN)
	                               : TEXT("redirecting.digits", digits));
}

void privacy_header_gives(struct test *t, enum cause_place place, const struct history_privacy_row *row,
                          struct term iam)
{
	const struct diverted_invite invite = diverted_invite(t, place);

	history_gives_iam(&invite, row->privacy, iam);
}

void escaped_privacy_gives(struct test *t, enum cause_place place, enum hop_name hop,
                           const struct history_privacy_row *row, struct term iam)
{
	struct diverted_invite invite = diverted_invite(t, place);

	invite.hops[hop].privacy = row->privacy;
	history_gives_iam(&invite, NULL, iam);
}

void cause_gives_reason(struct test *t, enum cause_place place, const struct reason_row *row)
{
	struct diverted_invite invite = diverted_invite(t, place);

	/* So that an original reason of "unknown" is right, whether or not the gateway maps this cause. */
	if (place == CAUSE_PARAMETER)
		set_cause(&invite.hops[DIVERTING], place, 404);
	set_cause(&invite.hops[TARGET], place, row->cause);
	history_gives_iam(&invite, NULL,
	                  ALL(IS("redirection.reason", row->reason),
	                      IS("redirection.original_reason", REDIRECTED_FOR_UNKNOWN_REASON)));
}

void index_gives_counter(struct test *t, enum cause_place place, long counter)
{
	struct call *call = call_new(t);
	struct hop hops[MOST_HOPS];

	for (long i = 0; i < counter; i++)
		hops[i] = (struct hop){ .party = party_new(call, NATURE_NATIONAL), .cause = i ? 404 : 0 };
	hops[counter] = (struct hop){ .party = isup_side_party(call) };
	for (long i = 1; i <= counter; i++)
		set_cause(&hops[i], place, 404);
	invite_gives_iam(call, history_of(call, hops, (size_t)counter + 1), IS("redirection.counter", counter));
}

struct term presentation_of(const char *parameter, const struct history_privacy_row *row)
{
	return IS(format("%s.presentation", parameter),
	          row->hides ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED);
}

struct term indicator_for(const struct history_privacy_row *row)
{
	return IS("redirection.indicator", row->hides ? CALL_DIVERTED_ALL_RESTRICTED : CALL_DIVERTED);
}
