/* NSAP subaddresses and the isub parameter (TS 29.163 7.4.5, RFC 4715). */
#include "codecs/sip/uri_fields.h"
#include "gateway/services/service.h"

#include <ctype.h>
#include <string.h>

enum {
	LONGEST_NSAP = 20,
};

/* In hex. NULL if the encoding is unknown, or the text does not fit it. */
static const char *nsap_of(TALLOC_CTX *owner, const char *isub, const char *encoding)
{
	const size_t length = strlen(isub);

	if (!encoding || text_equal_any_case(encoding, "nsap-ia5"))
		return text_format(owner, NSAP_IA5 "%s",
		                   bytes_to_hex(owner, (struct bytes){ (const uint8_t *)isub, length }));
	if (text_equal_any_case(encoding, "nsap-bcd") && text_is_digits(isub))
		return text_format(owner, NSAP_BCD "%s%s", isub, length % 2 ? "f" : "");
	return text_equal_any_case(encoding, "nsap") ? isub : NULL;
}

static void map_to_element(const struct served_call *call, const struct received *source, const char *header,
                           const char *element, struct isup_message *message)
{
	struct phone_uri *uri = phone_uri_in_header(message, call->config, source->headers, header);
	const char *isub = uri ? phone_uri_parameter(uri, "isub") : NULL;
	const char *nsap = isub && *isub ? nsap_of(message, uri_unescaped(message, isub),
	                                           phone_uri_parameter(uri, "isub-encoding"))
	                                 : NULL;
	struct bytes octets;
	struct problem not_hex;

	if (!nsap || !bytes_from_hex(message, nsap, &octets, &not_hex) || octets.size > LONGEST_NSAP)
		return;
	isup_put(message, text_format(message, "%s.type", element), SUBADDRESS_NSAP);
	isup_put_text(message, text_format(message, "%s.information", element), bytes_to_hex(message, octets));
}

static const char *escaped(TALLOC_CTX *owner, struct bytes characters)
{
	struct buffer *text = buffer_new(owner);

	EACH(character, characters.data, characters.size)
		buffer_printf(text, isalnum(*character) ? "%c" : "%%%02X", *character);
	return buffer_text(text);
}

static void map_to_header(const struct field_list *source, const char *element, const char *header,
                          struct outline *outline)
{
	const char *nsap = fields_text(source, text_format(outline, "%s.information", element));
	const char *address = headers_get(outline->headers, header);
	struct bytes characters = { 0 };
	struct problem not_hex;

	if (!address || !nsap ||
	    fields_number(source, text_format(outline, "%s.type", element)) != SUBADDRESS_NSAP)
		return;

	const char *ia5 = text_after(nsap, NSAP_IA5);
	const bool is_text = ia5 && bytes_from_hex(outline, ia5, &characters, &not_hex) && characters.size;
	const char *uri = uri_edited(outline, header_bracketed_uri(outline, address), "isub",
	                             is_text ? escaped(outline, characters) : nsap);

	if (uri)
		headers_set(
			outline->headers, header,
			text_format(outline, "<%s>",
		                    uri_edited(outline, uri, "isub-encoding", is_text ? "nsap-ia5" : "nsap")));
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	if (message->type == IAM) {
		map_to_element(call, source, "P-Asserted-Identity", "atp.calling_subaddress", message);
		map_to_element(call, source, "To", "atp.called_subaddress", message);
	} else if (status_is_success(source->status)) {
		map_to_element(call, source, "P-Asserted-Identity", "atp.connected_subaddress", message);
	}
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	if (type == IAM) {
		map_to_header(source, "atp.calling_subaddress", "P-Asserted-Identity", outline);
		map_to_header(source, "atp.called_subaddress", "To", outline);
	} else if (is_answer(type)) {
		/* With no connected number, the one that was called bears the subaddress. */
		if (fields_have(source, "atp.connected_subaddress") && !fields_have(source, "connected") &&
		    !headers_get(outline->headers, "P-Asserted-Identity"))
			headers_add(outline->headers, "P-Asserted-Identity",
			            number_address(outline, call->config, call->called->number));
		map_to_header(source, "atp.connected_subaddress", "P-Asserted-Identity", outline);
	}
}

const struct service subaddress_service = { .to_isup = to_isup, .to_sip = to_sip };
