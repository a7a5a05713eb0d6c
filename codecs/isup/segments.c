#include "codecs/isup/segments.h"

#include "codecs/isup/parameter_codes.h"

enum {
	/* In the optional forward and backward call indicators alike */
	SEGMENTATION_BIT = 1 << 2,
	NEW_SEQUENCE = 1 << 6,
	FOLLOWING_MASK = 0x3f,
	/* Later contexts have an originating and a destination address in every segment. */
	LAST_CONTEXT_WITHOUT_ADDRESSES = 3,
	ADDRESS_COUNT = 2,
};

/* One application transport parameter. */
struct segment {
	struct bytes context;
	/* Up to the segmentation indicator. */
	struct bytes head;
	bool first;
	unsigned following;
	struct bytes reference;
	struct bytes addresses;
	struct bytes information;
};

static bool has_addresses(struct bytes context)
{
	return context.size > 1 || (context.data[0] & ~EXTENSION_BIT) > LAST_CONTEXT_WITHOUT_ADDRESSES;
}

static bool read_segment(const struct element *parameter, struct segment *segment)
{
	const struct bytes content = buffer_bytes(parameter->content);
	const size_t instructions = layout_group_end(content, 0);
	const size_t indicator = layout_group_end(content, instructions);
	const size_t addresses = layout_group_end(content, indicator);
	size_t information = addresses;

	if (parameter->code != PARAMETER_APPLICATION_TRANSPORT || addresses > content.size)
		return false;
	segment->context = bytes_slice(content, 0, instructions);
	for (unsigned i = 0; has_addresses(segment->context) && i < ADDRESS_COUNT && information < content.size;
	     i++)
		information += 1U + content.data[information];
	segment->head = bytes_slice(content, 0, indicator);
	segment->first = content.data[indicator] & NEW_SEQUENCE;
	segment->following = content.data[indicator] & FOLLOWING_MASK;
	segment->reference = bytes_slice(content, indicator + 1, addresses - indicator - 1);
	segment->addresses = bytes_slice(content, addresses, information - addresses);
	segment->information = bytes_from(content, information);
	return true;
}

/* The octet with the indicator, if that is set; or NULL. */
static uint8_t *announcement_in(const struct isup_message *message)
{
	EACH(parameter, message->parameters->items, message->parameters->count)
		if ((parameter->code == PARAMETER_OPTIONAL_FORWARD ||
		     parameter->code == PARAMETER_OPTIONAL_BACKWARD) &&
		    parameter->content->size && parameter->content->data[0] & SEGMENTATION_BIT)
			return parameter->content->data;
	return NULL;
}

bool isup_announces_sgm(const struct isup_message *message)
{
	return announcement_in(message);
}

void isup_withdraw_announcement(struct isup_message *message)
{
	for (uint8_t *octet = NULL; (octet = announcement_in(message));)
		*octet &= (uint8_t)~SEGMENTATION_BIT;
}

static bool is_unfinished(const struct element *parameter, struct segment *segment)
{
	return read_segment(parameter, segment) && segment->first && segment->following;
}

bool isup_announces_apm(const struct isup_message *message)
{
	struct segment segment;

	EACH(parameter, message->parameters->items, message->parameters->count)
		if (is_unfinished(parameter, &segment))
			return true;
	return false;
}

bool isup_is_partial(const struct isup_message *message)
{
	return isup_announces_sgm(message) || isup_announces_apm(message);
}

/* The result is a first segment with one fewer to follow, and in the end an unsegmented parameter. */
static struct buffer *joined(TALLOC_CTX *owner, const struct segment *start, const struct segment *next)
{
	struct buffer *content = buffer_new(owner);

	buffer_add(content, start->head);
	buffer_add_octet(content, NEW_SEQUENCE |
	                                  (next->following && start->reference.size ? 0 : EXTENSION_BIT) |
	                                  next->following);
	if (next->following)
		buffer_add(content, start->reference);
	buffer_add(content, start->addresses);
	buffer_add(content, start->information);
	buffer_add(content, next->information);
	return content;
}

static bool join_information(struct element_list *parameters, const struct element *continuation)
{
	struct segment start;
	struct segment next;

	if (!read_segment(continuation, &next) || next.first)
		return false;
	EACH(parameter, parameters->items, parameters->count) {
		if (is_unfinished(parameter, &start) && bytes_equal(start.context, next.context) &&
		    bytes_equal(start.reference, next.reference) && next.following + 1 == start.following) {
			parameter->content = joined(parameters, &start, &next);
			return true;
		}
	}
	return false;
}

/* What else an APM holds, such as another application's information, goes into the whole too. */
static bool join_apm(struct isup_message *partial, const struct isup_message *apm)
{
	const struct element *continuation = NULL;
	const struct element_list *parameters = apm->parameters;

	for (size_t i = 0; !continuation && i < parameters->count; i++)
		if (join_information(partial->parameters, &parameters->items[i]))
			continuation = &parameters->items[i];
	EACH(parameter, parameters->items, continuation ? parameters->count : 0)
		if (parameter != continuation && parameter->code == PARAMETER_APPLICATION_TRANSPORT &&
		    !join_information(partial->parameters, parameter))
			elements_append(partial->parameters, parameter->code, buffer_bytes(parameter->content));
	return continuation;
}

bool isup_join(struct isup_message *partial, const struct isup_message *next)
{
	if (next->type == APM)
		return join_apm(partial, next);
	if (next->type != SGM || !isup_announces_sgm(partial))
		return false;
	isup_withdraw_announcement(partial);
	/* The instructions in the SGM are about the SGM. */
	EACH(parameter, next->parameters->items, next->parameters->count)
		if (parameter->code != PARAMETER_MESSAGE_COMPATIBILITY)
			elements_append(partial->parameters, parameter->code, buffer_bytes(parameter->content));
	return true;
}

struct isup_message *isup_segment_acknowledgement(TALLOC_CTX *owner, const struct isup_message *iam)
{
	struct isup_message *apm = isup_new(owner, APM, iam->cic);
	struct segment segment;

	EACH(parameter, iam->parameters->items, iam->parameters->count) {
		if (!is_unfinished(parameter, &segment))
			continue;

		struct buffer *content =
			elements_append(apm->parameters, parameter->code, segment.head)->content;

		buffer_add_octet(content, EXTENSION_BIT | NEW_SEQUENCE);
		if (has_addresses(segment.context))
			buffer_resize(content, content->size + ADDRESS_COUNT);
	}
	return apm;
}
