#include "tp/ts186002-3/steps/contents.h"

#include "tp/steps/elements.h"

#define ECHO_CONTROL "bci.echo_control"
/* What a cause says. An exchange that builds it anew may write out octet 1a, or leave it to its default. */
#define CAUSE_PARTS "cause.coding_standard cause.location cause.value cause.diagnostic"
#define OF_EACH_LEG "nci", "fci.international", "called.inn", "called.digits"

struct term from_the_access(void)
{
	return high_layer(ATP, HLC_TELEPHONY);
}

static const struct message *original(struct call *call, enum isup_type type)
{
	static const char *const names[] = {
		[IAM] = "IAM", [ACM] = "ACM", [CPG] = "CPG", [ANM] = "ANM", [CON] = "CON",
		[REL] = "REL", [SUS] = "SUS", [RES] = "RES", [CFN] = "CFN", [SGM] = "SGM",
	};

	return last_sent(call, (size_t)type < COUNT_OF(names) && names[type] ? names[type] : "such message");
}

struct term parts_as_sent(struct call *call, enum isup_type type, const char *names)
{
	const struct message *sent = original(call, type);
	const struct text_list parts = text_split(call, names, " ");
	struct term terms = ANYTHING;

	EACH(part, parts.items, parts.count)
		if (message_meets(sent, PRESENT(*part)))
			terms = ALL(terms, UNCHANGED_BUT(sent, *part, ECHO_CONTROL));
	return terms;
}

struct term as_sent(struct call *call, enum isup_type type)
{
	return parts_as_sent(call, type, "bci obci event suspend_resume atp " CAUSE_PARTS);
}

struct term wholly_as_sent(struct call *call, enum isup_type type)
{
	return UNCHANGED(original(call, type), WHOLE_ISUP);
}

struct term iam_as_sent(struct call *call, const char *number, enum pco towards)
{
	const struct message *sent = original(call, IAM);
	const bool adapts_caller =
		towards == PCO_ISUP && (pics_claims(test_of(call), "1/7") || pics_claims(test_of(call), "6/8"));

	return ALL(adapts_caller ? UNCHANGED_BUT(sent, WHOLE_ISUP, OF_EACH_LEG, "calling")
	                         : UNCHANGED_BUT(sent, WHOLE_ISUP, OF_EACH_LEG),
	           DIGITS("called.digits", number));
}
