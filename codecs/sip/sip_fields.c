#include "codecs/sip/sip_fields.h"

#include "codecs/sip/history.h"
#include "codecs/sip/uri_fields.h"

#include <ctype.h>
#include <string.h>

#define Q850 "Q.850"
/* RFC 3323 has only the semicolon, but a value after a comma must not pass for absent. */
#define PRIVACY_SEPARATORS ";,"
/* TS 24.229: a quoted list of escaped service identifiers. */
#define ICSI_TAG "+g.3gpp.icsi-ref"

bool field_is_header(const char *name)
{
	return isupper((unsigned char)name[0]);
}

static const char *joined_items(TALLOC_CTX *owner, const struct header_list *headers, const char *name)
{
	return text_join(owner, headers_items(owner, headers, name), ",");
}

const char *headers_q850_cause(TALLOC_CTX *owner, const struct header_list *headers)
{
	return header_reason_cause(owner, joined_items(owner, headers, "Reason"), Q850);
}

struct text_list headers_privacy(TALLOC_CTX *owner, const struct header_list *headers)
{
	return text_split(owner, joined_items(owner, headers, "Privacy"), PRIVACY_SEPARATORS);
}

const char *user_to_user_data(TALLOC_CTX *owner, const char *value)
{
	return text_join(owner, text_split(owner, header_main_value(owner, value), "\""), "");
}

/* The header parameters that are fields. */
static const char *const parameter_fields[] = {
	"From.tag",
	"To.tag",
	"Call-Info.purpose",
	"Call-Info.m",
	"User-to-User.encoding",
	"Subscription-State.reason",
};

/* The names for what comes before a header's parameters. */
static const char *const main_value_fields[] = { "Event.package", "Subscription-State.state" };

#define IS_AMONG(name, names) text_list_has(TEXT_LIST_OF(names), name)

static bool names_a_party(const char *header)
{
	static const char *const headers[] = { "From", "To", "P-Asserted-Identity", "Call-Info" };

	return IS_AMONG(header, headers);
}

static void add_part(struct field_list *fields, const char *header, const char *part, const char *text)
{
	if (text && *text)
		fields_add_text(fields, text_format(fields, "%s.%s", header, part), text);
}

static const char *address_in(TALLOC_CTX *owner, const char *name, const char *value)
{
	/* It has no parameters of its own, so even without brackets they are the URI's. */
	if (text_equal(name, "P-Asserted-Identity") && !header_bracketed_uri(owner, value))
		return value;
	return header_uri(owner, value);
}

static void describe_services(struct field_list *fields, const char *name, const char *value)
{
	const char *tag = header_parameter(fields, value, ICSI_TAG);
	const struct text_list services = text_split(fields, tag ? tag : "", ",");

	EACH(service, services.items, services.count)
		add_part(fields, name, "icsi", uri_unescaped(fields, *service));
}

static void describe_parameters(struct field_list *fields, const char *name, const char *value)
{
	EACH(field, parameter_fields, COUNT_OF(parameter_fields))
		if (field_is_within(*field, name))
			add_part(fields, name, strchr(*field, '.') + 1,
			         header_parameter(fields, value, strchr(*field, '.') + 1));
	EACH(field, main_value_fields, COUNT_OF(main_value_fields))
		if (field_is_within(*field, name))
			add_part(fields, name, strchr(*field, '.') + 1, header_main_value(fields, value));
}

static void describe_value(struct field_list *fields, const char *name, const char *value)
{
	const char *cause = text_equal(name, "Reason") ? header_reason_cause(fields, value, Q850) : NULL;
	long number = 0;

	fields_next_instance(fields);
	fields_add_text(fields, name, value);
	add_part(fields, name, "uri",
	         names_a_party(name) ? address_in(fields, name, value) : header_bracketed_uri(fields, value));
	if (names_a_party(name))
		uri_describe(name, address_in(fields, name, value), fields);
	describe_parameters(fields, name, value);
	if (text_equal(name, "User-to-User"))
		add_part(fields, name, "data", user_to_user_data(fields, value));
	if (text_equal(name, "Accept-Language"))
		add_part(fields, name, "language", text_head(fields, value, strcspn(value, "-; \t")));
	if (text_equal(name, "Contact") || text_equal(name, "Accept-Contact"))
		describe_services(fields, name, value);
	if (text_to_number(cause, &number))
		fields_add_number(fields, "Reason.cause", number);
	else
		add_part(fields, name, "cause", cause);
}

/* None if the value is not a list. */
static struct text_list items_of(TALLOC_CTX *owner, const struct header *header)
{
	if (text_equal(header->name, "Privacy"))
		return text_split(owner, header->value, PRIVACY_SEPARATORS);
	return header_is_list(header->name) ? header_split(owner, header->value, ',') : (struct text_list){ 0 };
}

static void describe_header(struct field_list *fields, const struct header *header)
{
	/* Such a name could pass for one of our own fields. */
	if (!field_is_header(header->name) || strchr(header->name, '.'))
		return;

	const struct text_list items = items_of(fields, header);

	if (!items.count)
		describe_value(fields, header->name, header->value);
	EACH(item, items.items, items.count)
		describe_value(fields, header->name, *item);
}

struct field_list *sipmsg_fields(TALLOC_CTX *owner, const struct sipmsg *message, const struct content *content)
{
	struct field_list *fields = fields_new(owner);

	if (message->method) {
		fields_add_text(fields, "method", message->method);
		fields_add_text(fields, "request_uri", message->uri);
		uri_describe("request_uri", message->uri, fields);
	} else {
		fields_add_number(fields, "status", message->status);
	}
	EACH(header, message->headers->items, message->headers->count)
		describe_header(fields, header);
	history_describe(message->headers, fields);
	content_describe(content, fields);
	return fields;
}

/* The header's whole value, with that part set to the text. NULL if there is no such part. */
static const char *value_with_part(TALLOC_CTX *owner, const char *name, const char *part, const char *old,
                                   const char *text)
{
	if (text_equal(name, "Call-Info.purpose"))
		return text_format(owner, "<sip:unknown.invalid>;purpose=%s", text);
	if (text_equal(name, "User-to-User.data") || IS_AMONG(name, main_value_fields))
		return text_format(owner, "%s%s", text, old ? old + strcspn(old, ";") : "");
	if (text_equal(name, "Reason.cause"))
		return text_format(owner, Q850 ";cause=%s", text);
	if (text_equal(part, "uri"))
		return text_format(owner, "<%s>%s", text,
		                   old && strrchr(old, '>') ? strrchr(old, '>') + 1 : "");
	return text_equal(name, "Accept-Language.language") ? text : NULL;
}

static bool edit_header(struct sipmsg *message, const char *name, const char *text, enum edit_scope scope,
                        struct problem *problem)
{
	const char *header = text_head(message, name, strcspn(name, "."));
	const char *part = text_after(name + strlen(header), ".");
	const char *old = headers_get(message->headers, header);
	const char *uri = old && names_a_party(header) && !IS_AMONG(name, parameter_fields)
	                          ? uri_edited(message, address_in(message, header, old), part, text)
	                          : NULL;

	if (text && strpbrk(text, "\r\n"))
		return PROBLEM(problem, "a value for %s cannot hold a line break", name);
	if (text_equal(header, HISTORY_INFO) && part)
		return history_edit(message->headers, part, text) ||
		       PROBLEM(problem, "there is no SIP field %s", name);
	if (uri) {
		part = "uri";
		text = uri;
	}
	if (text_equal(part, "icsi") && old) {
		text = header_with_parameter(message, old, ICSI_TAG,
		                             text ? text_format(message, "\"%s\"", text) : NULL);
	} else if (IS_AMONG(name, parameter_fields) && old) {
		text = header_with_parameter(message, old, part, text);
	} else if (part && text) {
		text = value_with_part(message, name, part, old, text);
		if (!text)
			return PROBLEM(problem, "there is no SIP field %s", name);
	}
	if (!text)
		headers_remove(message->headers, header);
	else if (scope == EDIT_APPEND)
		headers_add(message->headers, header, text);
	else
		headers_set(message->headers, header, text);
	return true;
}

static bool edit_start_line(struct sipmsg *message, const char *name, const char *text)
{
	const char *uri = uri_edited(message, message->uri, text_after(name, "request_uri."), text);
	long status = 0;

	if (uri) {
		name = "request_uri";
		text = uri;
	}
	if (text_equal(name, "request_uri") && message->method && text && !strpbrk(text, " \r\n")) {
		message->uri = text_copy(message, text);
		return true;
	}
	if (text_equal(name, "status") && message->status && text_to_number(text, &status) &&
	    status <= STATUS_HIGHEST) {
		message->status = (int)status;
		return true;
	}
	return false;
}

static bool edit_pstn_xml(struct content *content, const char *name, const char *text, enum edit_scope scope,
                          struct problem *problem)
{
	if (!content->pstn)
		content->pstn = fields_new(content);
	if (text)
		return pstn_xml_set(content->pstn, name, text, scope, problem);
	fields_remove(content->pstn, name);
	return true;
}

static bool edit_isup_type(struct content *content, const char *text, struct problem *problem)
{
	long type = 0;

	if (text && (!text_to_number(text, &type) || type > UINT8_MAX))
		return PROBLEM(problem, "%s is no ISUP message type", text);
	content->isup = text ? isup_new(content, (uint8_t)type, 0) : NULL;
	return true;
}

bool sipmsg_edit(struct sipmsg *message, struct content *content, const struct field_edit *edit,
                 struct problem *problem)
{
	const char *name = edit->name;
	const char *text = edit->text;

	if (field_is_header(name))
		return edit_header(message, name, text, edit->scope, problem);
	if (field_is_within(name, "xml"))
		return edit_pstn_xml(content, name, text, edit->scope, problem);
	if (document_has_field(name))
		return document_set(content->documents, name, text, problem);
	if (field_is_within(name, "isup"))
		return edit_isup_type(content, text, problem);
	if (content->isup &&
	    (catalogue_by_name(&isup_parameters, name) || catalogue_field(&isup_parameters, name)))
		return isup_edit(content->isup, edit, problem);
	if (text_equal(name, "sdp") && !text) {
		content->sdp = NULL;
		return true;
	}
	if (field_is_within(name, "sdp") && content->sdp)
		return sdp_body_edit(content->sdp, name, text, edit->scope, problem);
	if (text_equal(name, "body.type") && text) {
		mime_add(content, &content->others, text_copy(content, text), NULL, bytes_of_text("\r\n"));
		return true;
	}
	if (text_equal(name, "session_info.digits")) {
		content->subsequent_digits = text ? text_copy(content, text) : NULL;
		return true;
	}
	return edit_start_line(message, name, text) ||
	       PROBLEM(problem, "the SIP field %s cannot be set here", name);
}
