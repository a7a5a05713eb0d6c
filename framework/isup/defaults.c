/* What is in an ISUP message of the tester's where a case says nothing. */
#include "framework/isup/isup_pco.h"

/* An ISDN subscriber reached by ISUP all the way: of all callees, the one that gives the gateway least to
 * report. */
static void put_default_backward_indicators(struct isup_message *message)
{
	isup_put(message, "bci.charge", CHARGE_YES);
	isup_put(message, "bci.called_party_category", CALLED_ORDINARY);
	isup_put(message, "bci.isup_all_the_way", YES);
	isup_put(message, "bci.isdn_access", YES);
}

struct isup_message *isup_default_message(TALLOC_CTX *owner, uint8_t type, uint32_t cic)
{
	struct isup_message *message = isup_new(owner, type, cic);

	if (type == ACM || type == CON)
		put_default_backward_indicators(message);
	if (type == CPG)
		isup_put(message, "event.indicator", EVENT_PROGRESS);
	if (type == REL) {
		isup_put(message, "cause.location", LOCATION_REMOTE_PUBLIC);
		isup_put(message, "cause.value", CAUSE_NORMAL_CLEARING);
	}
	return message;
}

struct isup_message *isup_routine_message(TALLOC_CTX *owner, const struct pixit *pixit, uint8_t type,
                                          uint32_t cic)
{
	struct isup_message *message = isup_default_message(owner, type, cic);

	EACH(edit, pixit->isup.edits[type].items, pixit->isup.edits[type].count)
		isup_put_text(message, edit->name, edit->text);
	return message;
}

void isup_put_default_setup(struct isup_message *iam, const char *called, const char *calling)
{
	isup_put(iam, "fci.isup_all_the_way", YES);
	isup_put(iam, "fci.isup_preference", ISUP_NOT_REQUIRED);
	isup_put(iam, "fci.isdn_access", YES);
	isup_put(iam, "cpc", CATEGORY_ORDINARY);
	isup_put(iam, "tmr", MEDIUM_SPEECH);
	isup_put(iam, "called.nature", NATURE_NATIONAL);
	isup_put(iam, "called.plan", PLAN_E164);
	isup_put_text(iam, "called.digits", text_format(iam, "%s" END_OF_PULSING, called));
	isup_put(iam, "calling.nature", NATURE_NATIONAL);
	isup_put(iam, "calling.plan", PLAN_E164);
	isup_put(iam, "calling.screening", SCREENING_NETWORK_PROVIDED);
	isup_put_text(iam, "calling.digits", calling);
}
