#include "framework/probe/number_forms.h"

#include "codecs/isup/values.h"

#include <string.h>

#define USUAL_TRUNK_PREFIX "0"
#define MU_LAW "PCMU/8000"

enum {
	LONGEST_TRUNK_PREFIX = 4,
};

struct sip_form {
	enum sip_number_form form;
	enum uri_scheme scheme;
	const char *prefix;
};

static bool place(const struct first_calls *calls, struct observation *call, struct problem *problem)
{
	observation_forget(call);
	return logbook_run(calls->logbook, calls->bench, 1, problem);
}

static struct evidence got_through(const struct observation *call, const char *name, const char *text)
{
	return (struct evidence){ call, text, observation_find(call, name)->frame };
}

bool find_isup_form(const struct first_calls *calls, struct problem *problem)
{
	struct observation *call = logbook_entry(calls->logbook, CALL_FROM_ISUP);
	bool *abroad = &calls->pixit->numbers.tester_abroad;

	for (int attempt = 0; attempt < 2; attempt++) {
		if (!place(calls, call, problem))
			return false;
		if (observation_find(call, "INVITE")) {
			readings_add(calls->logbook, calls->readings, "numbers.tester_abroad",
			             json_boolean(*abroad),
			             got_through(call, "INVITE",
			                         *abroad ? "an IAM with an international number gets through"
			                                 : "an IAM with a national number gets through"));
			return true;
		}
		*abroad = !*abroad;
	}
	calls->logbook->no_calls_from_isup = true;
	return true;
}

/* The digits before the national number in the gateway's own Request-URI; NULL if that is a global one. */
static const char *own_national_prefix(const struct first_calls *calls)
{
	const struct observation *call = logbook_entry(calls->logbook, CALL_FROM_ISUP);
	const struct seen_message *invite = observation_find(call, "INVITE");
	const char *number = invite ? fields_text(invite->fields, "request_uri.number") : NULL;
	const char *national = number ? strstr(number, call->sip_side_number) : NULL;

	return national && text_is_digits(number) && national - number <= LONGEST_TRUNK_PREFIX
	               ? text_head(calls->logbook, number, (size_t)(national - number))
	               : NULL;
}

static void record_sip_form(const struct first_calls *calls, const struct observation *call,
                            struct sip_form form, const char *given_prefix)
{
	const char *uri = call->opening ? fields_text(call->opening, "request_uri") : NULL;
	const struct evidence evidence = got_through(
		call, "IAM",
		text_format(calls->logbook, "an INVITE for %s gets through", uri ? uri : "such a number"));

	readings_add(calls->logbook, calls->readings, "numbers.sip_form",
	             json_string(form.form == SIP_FORM_GLOBAL ? "global" : "national"), evidence);
	readings_add(calls->logbook, calls->readings, "sip.uri_scheme",
	             json_string(form.scheme == URI_SIP ? "sip" : "tel"), evidence);
	if (form.prefix != given_prefix)
		readings_add(calls->logbook, calls->readings, "numbers.sip_prefix", json_string(form.prefix),
		             evidence);
}

static void use(struct pixit *pixit, struct sip_form form)
{
	pixit->numbers.sip_form = form.form;
	pixit->numbers.sip_prefix = form.prefix;
	pixit->sip.uri_scheme = form.scheme;
}

/* A gateway may send on whatever it gets, so the IAM must have the number that was meant. */
static bool has_right_number(const struct first_calls *calls, const struct observation *call)
{
	const struct seen_message *iam = observation_find(call, "IAM");
	const char *digits = iam ? fields_text(iam->fields, "called.digits") : NULL;

	if (digits && fields_number(iam->fields, "called.nature") == NATURE_INTERNATIONAL)
		digits = text_after(digits, calls->pixit->numbers.country_code);
	return iam && (iam->stands_in || (digits && text_after(digits, call->isup_side_number)));
}

static bool media_are_refused(const struct observation *call)
{
	const struct seen_message *failure = observation_find(call, "failure");

	return failure && fields_number(failure->fields, "status") == STATUS_NOT_ACCEPTABLE_HERE;
}

/* The tester's own choice is A-law, which a gateway in a mu-law network may refuse. */
static bool place_in_either_law(const struct first_calls *calls, struct observation *call,
                                struct problem *problem)
{
	struct text_list *codecs = &calls->pixit->media.codecs;

	if (!place(calls, call, problem))
		return false;
	if (codecs->count || !media_are_refused(call))
		return true;
	text_list_add(calls->pixit, codecs, MU_LAW);
	if (!place(calls, call, problem))
		return false;
	if (media_are_refused(call))
		codecs->count = 0;
	else
		readings_add(
			calls->logbook, calls->readings, "media.codecs", json_pack("[s]", MU_LAW),
			(struct evidence){ call, "an offer of A-law is refused, and one of mu-law is not", 0 });
	return true;
}

bool find_sip_form(const struct first_calls *calls, const char *row, struct problem *problem)
{
	struct observation *call = logbook_entry(calls->logbook, row);
	const struct number_settings *numbers = &calls->pixit->numbers;
	const struct sip_form given = { numbers->sip_form, calls->pixit->sip.uri_scheme, numbers->sip_prefix };
	const char *own_prefix = own_national_prefix(calls);
	const enum sip_number_form other_form =
		given.form == SIP_FORM_GLOBAL ? SIP_FORM_NATIONAL : SIP_FORM_GLOBAL;
	const enum uri_scheme other_scheme = given.scheme == URI_SIP ? URI_TEL : URI_SIP;
	const char *trunk_prefix = own_prefix && *own_prefix ? own_prefix : USUAL_TRUNK_PREFIX;
	const char *prefix = given.prefix ? given.prefix : trunk_prefix;
	const struct sip_form forms[] = {
		given,
		{ other_form, given.scheme, given.prefix },
		{ given.form, other_scheme, given.prefix },
		{ other_form, other_scheme, given.prefix },
		{ SIP_FORM_NATIONAL, given.scheme, prefix },
		{ SIP_FORM_NATIONAL, other_scheme, prefix },
	};
	/* The last two differ from the others only by the trunk prefix. */
	const size_t count = COUNT_OF(forms) - (prefix == given.prefix ? 2 : 0);
	const struct sip_form *usable = NULL;

	EACH(form, forms, count) {
		use(calls->pixit, *form);
		if (!place_in_either_law(calls, call, problem))
			return false;
		if (has_right_number(calls, call)) {
			record_sip_form(calls, call, *form, given.prefix);
			return true;
		}
		usable = !usable && observation_find(call, "IAM") ? form : usable;
	}
	use(calls->pixit, usable ? *usable : given);
	if (!place(calls, call, problem))
		return false;
	calls->logbook->no_calls_from_sip = !observation_find(call, "IAM");
	readings_add(
		calls->logbook, calls->readings, "numbers.sip_form", NULL,
		(struct evidence){ call, "no form of the number gives an IAM with the dialled digits", 0 });
	return true;
}
