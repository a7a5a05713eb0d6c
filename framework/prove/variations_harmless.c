/* ISUP messages that carry no call state, and so may come at any step of a call. */
#include "codecs/isup/compatibility.h"
#include "framework/prove/injector.h"

enum {
	/* Q.763 table 4 leaves it spare. */
	SPARE_MESSAGE_TYPE = 0xf0,
	/* Q.763 3.19 */
	ECHO_DEVICE_NOT_AVAILABLE = 1,
};

/* One optional parameter: message compatibility information that says "discard", with no notification. */
static const uint8_t discard_instruction[] = { 0x01, 0x38, 0x01, 0x88, 0x00 };

/* The format of a CRG is a national matter. */
static const uint8_t some_tariff[] = { 0x02, 0x00, 0x02, 0x01, 0x05 };

static bool is_of_a_call(const struct wire_message *message)
{
	static const char *const names[] = { "IAM", "SAM", "INR", "INF", "COT", "ACM", "CPG",
		                             "CON", "ANM", "SUS", "RES", "FAC", "USR", "REL" };

	return message->isup && text_list_has(TEXT_LIST_OF(names), message->name);
}

/* An SGM must follow its message at once. */
static bool announces_segment(struct wire_message *message)
{
	const struct field_list *fields = wire_fields(message);

	return fields_number(fields, "ofci.segmentation") == YES ||
	       fields_number(fields, "obci.segmentation") == YES;
}

/* Before and after each message of a call, as far as the circuit is then in use. */
static bool deliver_amid(struct injector *injector, struct wire_message *message, struct isup_message *harmless)
{
	const bool failed_check = message->isup->type == COT &&
	                          fields_number(wire_fields(message), "continuity.successful") == NO;

	if (message->isup->type != IAM)
		injector_deliver_isup(injector, message, harmless);
	injector_deliver(injector, message, message->bytes, 0);
	if (message->isup->type != REL && !failed_check && !announces_segment(message))
		injector_deliver_isup(injector, message, harmless);
	return true;
}

static struct isup_message *opaque_message(struct wire_message *beside, uint8_t type, struct bytes body)
{
	struct isup_message *message = isup_new(beside, type, beside->isup->cic);

	message->opaque = true;
	message->trailer = body;
	return message;
}

static bool charging(struct injector *injector, struct wire_message *message)
{
	return is_of_a_call(message) &&
	       deliver_amid(injector, message,
	                    opaque_message(message, CRG, (struct bytes){ some_tariff, sizeof(some_tariff) }));
}

static bool discardable(struct injector *injector, struct wire_message *message)
{
	const struct bytes body = { discard_instruction, sizeof(discard_instruction) };

	return is_of_a_call(message) &&
	       deliver_amid(injector, message, opaque_message(message, SPARE_MESSAGE_TYPE, body));
}

static bool resource_management(struct injector *injector, struct wire_message *message)
{
	if (!is_of_a_call(message))
		return false;

	struct isup_message *management = isup_new(message, NRM, message->isup->cic);

	isup_put(management, "echo_control.outgoing_information", ECHO_DEVICE_NOT_AVAILABLE);
	isup_add_instructions(management);
	return deliver_amid(injector, message, management);
}

static bool confusion(struct injector *injector, struct wire_message *message)
{
	if (!is_of_a_call(message))
		return false;

	struct isup_message *confused = isup_new(message, CFN, message->isup->cic);

	isup_put(confused, "cause.value", CAUSE_UNKNOWN_PARAMETER);
	isup_put_text(
		confused, "cause.diagnostic",
		text_format(message, "%02x", catalogue_by_name(&isup_parameters, "propagation_delay")->code));
	return deliver_amid(injector, message, confused);
}

static enum legality unless_about(const struct transcript *row, const char *name)
{
	return tester_sent(row, name) || body_expects(row, name) || body_forbids(row, name) ? NOT_APPLICABLE
	                                                                                    : MUST_PASS;
}

static enum legality charging_legality(const struct transcript *row)
{
	return unless_about(row, "CRG");
}

static enum legality management_legality(const struct transcript *row)
{
	return unless_about(row, "NRM");
}

/* Where a row sends what the gateway cannot know, whether that comes out or gets a CFN is its purpose. */
static enum legality unless_about_compatibility(const struct transcript *row)
{
	return tester_did(row, SENT_THE_UNKNOWN) ? NOT_APPLICABLE : unless_about(row, "CFN");
}

/* Q.763 table 49. */
static bool may_be_in_segment(const struct element *parameter)
{
	static const char *const names[] = { "atp", "uui", "generic_digits", "notification", "generic_number" };
	const struct element_layout *layout = catalogue_by_code(&isup_parameters, parameter->code);

	return layout && text_list_has(TEXT_LIST_OF(names), layout->name);
}

/* NULL for a message that cannot be segmented. */
static const char *segmentation_flag(const struct isup_message *message)
{
	if (message->type == IAM)
		return "ofci.segmentation";
	return message->type == ACM || message->type == CPG || message->type == ANM || message->type == CON
	               ? "obci.segmentation"
	               : NULL;
}

static bool segmented(struct injector *injector, struct wire_message *message)
{
	const char *flag = message->isup ? segmentation_flag(message->isup) : NULL;

	if (!flag || pixit_of(message->call->test)->over_sip_i || announces_segment(message) ||
	    body_checks(injector_transcript(injector), message, flag) ||
	    body_fixes(injector_transcript(injector), message, flag))
		return false;

	struct element_list *parameters = message->isup->parameters;
	struct isup_message *segment = isup_new(message, SGM, message->isup->cic);

	for (size_t i = 0; i < parameters->count;) {
		if (may_be_in_segment(&parameters->items[i])) {
			elements_append(segment->parameters, parameters->items[i].code,
			                buffer_bytes(parameters->items[i].content));
			ERASE(parameters->items, parameters->count, i);
		} else {
			i++;
		}
	}
	if (!segment->parameters->count)
		return false;
	isup_put(message->isup, flag, YES);
	isup_add_message_instructions(segment);
	injector_deliver_changed(injector, message);
	injector_deliver_isup(injector, message, segment);
	return true;
}

static enum legality segmentation_legality(const struct transcript *row)
{
	return unless_about(row, "SGM");
}

const struct variation harmless_variations[] = {
	{ "crg", "a CRG at each step", .legality = charging_legality, .deliver = charging },
	{ "nrm", "an NRM at each step", ASPECT_HARMLESS, management_legality, .deliver = resource_management },
	{ "unknown-message", "an unknown message to discard, at each step", ASPECT_HARMLESS,
	  unless_about_compatibility, .deliver = discardable },
	{ "cfn", "a CFN at each step", ASPECT_HARMLESS, unless_about_compatibility, .deliver = confusion },
	{ "segments", "messages in two segments", .legality = segmentation_legality, .deliver = segmented },
	{ 0 },
};
