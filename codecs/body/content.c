#include "codecs/body/content.h"

#include "codecs/body/xml_bodies.h"

struct content *content_new(TALLOC_CTX *owner)
{
	struct content *content = NEW(owner, struct content);

	content->documents = fields_new(content);
	return content;
}

static const char *read_subsequent_digits(TALLOC_CTX *owner, struct bytes text, struct problem *problem)
{
	const struct text_list words = text_split(owner, bytes_to_text(owner, text), ":\r\n");

	for (size_t i = 0; i + 1 < words.count; i++)
		if (text_equal_any_case(words.items[i], SUBSEQUENT_DIGIT))
			return words.items[i + 1];
	problem_set(problem, "the " SESSION_INFO_TYPE " body has no " SUBSEQUENT_DIGIT);
	return NULL;
}

static bool read_part(struct content *content, const struct mime_part *part, struct problem *problem)
{
	if (mime_part_is(part, SDP_TYPE) && !content->sdp) {
		content->sdp = sdp_body_parse(content, part->content, problem);
		return content->sdp;
	}
	if (mime_part_is(part, PSTN_XML_TYPE) && !content->pstn) {
		content->pstn = pstn_xml_parse(content, part, problem);
		return content->pstn;
	}
	if (mime_part_is(part, ISUP_BODY_TYPE) && !content->isup) {
		content->isup = isup_decode(content, part->content, CIC_NONE, problem);
		return content->isup || PROBLEM_IN(problem, "ISUP body");
	}
	if (mime_part_is(part, SESSION_INFO_TYPE) && !content->subsequent_digits) {
		content->subsequent_digits = read_subsequent_digits(content, part->content, problem);
		return content->subsequent_digits;
	}
	if (document_is_known(part))
		return document_read(part, content->documents, problem);
	if (xml_body_of(part->type) && !xml_body_read(content, part, problem))
		return false;
	*PUSH(content, content->others.items, content->others.count) = *part;
	return true;
}

struct content *content_read(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                             struct problem *problem)
{
	struct content *content = content_new(owner);
	struct mime_parts parts = { 0 };
	bool read = mime_split(content, headers, body, &parts, problem);

	for (size_t i = 0; read && i < parts.count; i++)
		read = read_part(content, &parts.items[i], problem);
	if (read)
		return content;
	talloc_free(content);
	return NULL;
}

bool content_write(TALLOC_CTX *owner, const struct content *content, struct header_list *headers,
                   struct bytes *body, struct problem *problem)
{
	struct mime_parts parts = { 0 };
	struct bytes isup;

	if (content->sdp)
		mime_add(owner, &parts, SDP_TYPE, NULL, sdp_body_encode(owner, content->sdp));
	if (content->pstn && content->pstn->count)
		mime_add(owner, &parts, PSTN_XML_TYPE, PSTN_XML_DISPOSITION,
		         pstn_xml_encode(owner, content->pstn, content->pstn_spelling));
	if (content->isup) {
		if (!isup_encode(owner, content->isup, CIC_NONE, &isup, problem))
			return false;
		mime_add(owner, &parts,
		         text_format(owner, ISUP_BODY_TYPE ";version=%s",
		                     content->isup_version ? content->isup_version : USUAL_ISUP_VERSION),
		         "signal;handling=required", isup);
	}
	if (content->subsequent_digits) {
		const char *line = text_format(owner, SUBSEQUENT_DIGIT ": %s\r\n", content->subsequent_digits);

		mime_add(owner, &parts, SESSION_INFO_TYPE, "signal;handling=optional", bytes_of_text(line));
	}
	documents_write(owner, content->documents, &parts);
	EACH(part, content->others.items, content->others.count)
		*PUSH(owner, parts.items, parts.count) = *part;
	*body = mime_join(owner, parts, headers);
	return true;
}

void content_describe(const struct content *content, struct field_list *fields)
{
	if (content->sdp)
		sdp_body_describe(content->sdp, fields);
	if (content->pstn)
		fields_add_all(fields, content->pstn);
	if (content->isup) {
		fields_next_instance(fields);
		fields_add_number(fields, ISUP_TYPE_FIELD, content->isup->type);
		fields_add_all(fields, isup_fields(fields, content->isup));
	}
	if (content->subsequent_digits) {
		fields_next_instance(fields);
		fields_add_text(fields, "session_info.digits", content->subsequent_digits);
	}
	documents_describe(content->documents, fields);
	EACH(part, content->others.items, content->others.count) {
		fields_next_instance(fields);
		fields_add_text(fields, "body.type", part->type);
	}
}
