#include "framework/isup/fitting.h"

#include "framework/core/influence.h"

#include <string.h>

#define DIVERSION "History-Info 181"
#define EARLY_MEDIA "P-Early-Media Call-Info Alert-Info xml.pi 183"
#define BEARER "sdp.m1.encoding sdp.m1.format sdp.m1.media xml.bc xml.hlc"
#define PORTABILITY "request_uri.rn request_uri.npdi To.rn To.npdi"

/* The fields that a gateway interworks, with what each can change besides itself. The first that fits counts.
 */
static const struct interworked_field {
	const char *scope;
	const char *changes;
} interworked_fields[] = {
	{ "fci.isdn_access", "xml.pi" },
	{ "fci.isup_all_the_way", "xml.pi" },
	{ "fci.interworking", "xml.pi" },
	{ "cpc", "P-Asserted-Identity.cpc From.cpc Accept-Language Resource-Priority" },
	{ "tmr", BEARER },
	{ "tmr_prime", BEARER },
	{ "tmu", BEARER },
	{ "usi", BEARER },
	{ "usi_prime", BEARER },
	{ "uti", BEARER },
	{ "calling", "P-Asserted-Identity From.number From.address From.username Privacy mcid" },
	{ "generic_number", "P-Asserted-Identity From.number From.address From.username Privacy mcid" },
	{ "connected", "P-Asserted-Identity Privacy" },
	{ "redirecting", DIVERSION },
	{ "original_called", DIVERSION },
	{ "redirection", DIVERSION },
	{ "redirection_number", DIVERSION },
	{ "redirection_restriction", DIVERSION },
	{ "diversion", DIVERSION },
	{ "notification", DIVERSION " Alert-Info INVITE UPDATE" },
	{ "hop_counter", "Max-Forwards" },
	{ "atp", "xml To.isub P-Asserted-Identity.isub " EARLY_MEDIA },
	{ "uui", "User-to-User" },
	{ "uu_indicators", "uu_indicators REL" },
	{ "ofci.connected_line_request", "connected generic_number Supported" },
	{ "ofci", "cug_body REL" },
	{ "cug", "cug_body REL" },
	{ "ccss", "Call-Info request_uri.m" },
	{ "ccnr", "Call-Info" },
	{ "tns", "request_uri.cic" },
	{ "carrier_selection", "request_uri.dai" },
	{ "routing_number", PORTABILITY },
	{ "called_directory", PORTABILITY },
	{ "obci", EARLY_MEDIA " 181" },
	{ "bci.called_party_status", "18x" },
	{ "bci.isdn_access", "xml.pi" },
	{ "bci.isup_all_the_way", EARLY_MEDIA },
	{ "bci.interworking", EARLY_MEDIA },
	{ "event", EARLY_MEDIA " 18x" },
	{ "cause.value", "Reason.cause failure" },
	{ "cause", "failure" },
};

/* Together they name one bearer, so a case that sets one of them decides on all. */
static const char *const bearer_parameters[] = { "tmr", "tmr_prime", "usi", "usi_prime", "uti" };

static const char *parameter_of(TALLOC_CTX *owner, const char *field)
{
	return text_head(owner, field, strcspn(field, "."));
}

static bool sets(struct field_edits edits, const char *scope)
{
	EACH(edit, edits.items, edits.count)
		if (field_is_within(edit->name, scope))
			return true;
	return false;
}

/* The tester has values of its own for these, and so a case may well set only some of their fields. */
static bool is_set_by_field(const char *parameter)
{
	static const char *const parameters[] = { "nci", "fci", "bci", "called", "calling", "cause", "event" };

	return text_list_has(TEXT_LIST_OF(parameters), parameter);
}

static bool case_decides(struct call *call, struct field_edits edits, const char *field)
{
	const char *parameter = parameter_of(call, field);
	const struct text_list bearer = TEXT_LIST_OF(bearer_parameters);

	EACH(edit, edits.items, edits.count) {
		const char *edited = parameter_of(call, edit->name);

		if (text_list_has(bearer, parameter) && text_list_has(bearer, edited))
			return true;
		if (text_equal(edited, parameter) &&
		    (text_equal(edit->name, field) || !edit->text || !is_set_by_field(parameter)))
			return true;
	}
	return false;
}

/* In any other message, each field is likely to be what the purpose is about. */
static bool is_of_basic_call(uint8_t type)
{
	return type == IAM || type == ACM || type == CPG || type == ANM || type == CON || type == REL ||
	       type == RLC;
}

static const char *changed_by(const struct isup_message *message, const char *field)
{
	if (!is_of_basic_call(message->type))
		return EVERYTHING;
	EACH(known, interworked_fields, COUNT_OF(interworked_fields))
		if (field_is_within(field, known->scope))
			return known->changes;
	return "";
}

/* Those of the gateway's messages that may reflect one of that type. */
static const char *messages_following(uint8_t type)
{
	if (type == IAM)
		return "INVITE ACM CPG ANM CON";
	return type == ACM || type == CPG || type == ANM || type == CON ? "18x 200" : EVERYTHING;
}

/* A gateway that is provisioned for the lab's form of the called number still owes the same number on SIP. */
static void note_default(struct call *call, const struct isup_message *message, const char *field)
{
	influence_add(call,
	              (struct influence){
			      .reason = text_format(
				      call, "the %s's %s of isup.defaults bears on what the purpose checks",
				      isup_type_name(call, message->type), field),
			      .scopes = text_format(call, "%s %s", field,
	                                            text_equal(field, "called.nature")
	                                                    ? "request_uri.number To.number"
	                                                    : changed_by(message, field)),
			      .spoils_passes_in = text_equal(field, "called.nature")
	                                                  ? NULL
	                                                  : messages_following(message->type) });
}

static void put_defaults(struct call *call, struct isup_message *message, struct field_edits edits,
                         enum pco side)
{
	const struct field_edits defaults = pixit_of(call->test)->isup.edits[message->type];
	const struct field_list *before = defaults.count ? isup_fields(call, message) : NULL;

	EACH(edit, defaults.items, defaults.count) {
		if (text_equal(fields_text(before, edit->name), edit->text) ||
		    (side == PCO_SIP && text_equal(edit->name, "called.nature")))
			continue;
		if (!case_decides(call, edits, edit->name)) {
			isup_put_text(message, edit->name, edit->text);
			note_default(call, message, edit->name);
		} else if (message->type == IAM) {
			influence_add_departure(call, side, "isup.defaults");
		}
	}
}

static long usual_called_nature(const struct pixit *pixit)
{
	long nature = pixit->numbers.tester_abroad ? NATURE_INTERNATIONAL : NATURE_NATIONAL;

	EACH(edit, pixit->isup.edits[IAM].items, pixit->isup.edits[IAM].count)
		if (text_equal(edit->name, "called.nature"))
			text_to_number(edit->text, &nature);
	return nature;
}

static void put_before_digits(struct isup_message *iam, const char *parameter, const char *start)
{
	const char *field = text_format(iam, "%s.digits", parameter);
	const char *digits = fields_text(isup_fields(iam, iam), field);

	if (digits && *digits)
		isup_put_text(iam, field, text_format(iam, "%s%s", start, digits));
}

static void come_from_abroad(struct call *call, struct isup_message *iam, struct field_edits edits)
{
	static const struct {
		const char *name;
		long value;
	} marks[] = { { "fci.international", YES },
		      { "called.nature", NATURE_INTERNATIONAL },
		      { "calling.nature", NATURE_INTERNATIONAL } };

	EACH(mark, marks, COUNT_OF(marks)) {
		if (case_decides(call, edits, mark->name))
			influence_add_departure(call, PCO_ISUP, "numbers.tester_abroad");
		else
			isup_put(iam, mark->name, mark->value);
	}
}

/* A case that gives no nature of address means a national number. */
static void follow_nature(struct call *call, struct isup_message *iam, struct field_edits edits,
                          const char *parameter)
{
	const char *nature = text_format(iam, "%s.nature", parameter);

	if (!sets(edits, nature) && fields_number(isup_fields(iam, iam), nature) == NATURE_INTERNATIONAL)
		put_before_digits(iam, parameter, pixit_of(call->test)->numbers.country_code);
}

/* The prefix belongs to the lab's usual kind of number. */
static void put_prefix(struct call *call, struct isup_message *iam)
{
	const struct pixit *pixit = pixit_of(call->test);

	if (fields_number(isup_fields(iam, iam), "called.nature") == usual_called_nature(pixit))
		put_before_digits(iam, "called", pixit->numbers.isup_prefix);
	else
		influence_add_departure(call, PCO_ISUP, "numbers.isup_prefix");
}

static void review_bearer(struct call *call, struct isup_message *iam)
{
	const long medium = fields_number(isup_fields(iam, iam), "tmr");

	if (medium == MEDIUM_64K_UNRESTRICTED || medium == MEDIUM_64K_PREFERRED)
		influence_add(
			call,
			(struct influence){
				.reason = "the purpose needs CLEARMODE/8000, which is not in media.supported",
				.scopes = EVERYTHING });
}

void isup_fit(struct call *call, struct isup_message *message, struct field_edits edits, enum pco side)
{
	const struct pixit *pixit = pixit_of(call->test);

	if (message->type == IAM && side == PCO_ISUP && pixit->numbers.tester_abroad)
		come_from_abroad(call, message, edits);
	put_defaults(call, message, edits, side);
	if (message->type != IAM)
		return;
	if (pixit->numbers.tester_abroad || pixit->isup.edits[IAM].count) {
		follow_nature(call, message, edits, "called");
		follow_nature(call, message, edits, "calling");
	}
	if (side == PCO_ISUP && pixit->numbers.isup_prefix)
		put_prefix(call, message);
	if (media_is_unsupported(&pixit->media, "CLEARMODE/8000"))
		review_bearer(call, message);
}
