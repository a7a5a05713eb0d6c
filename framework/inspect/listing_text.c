#include "framework/inspect/listing.h"

#include <string.h>
#include <time.h>

enum {
	LANE_WIDTH = 34,
	/* An arrow keeps its head, and a dash and a space at each end. */
	ARROW_OVERHEAD = 5,
	FRAME_WIDTH = 8,
	SECONDS_WIDTH = 5,
	MILLISECONDS_WIDTH = 3,
	MARGIN = 19,
	LISTED_FRAMES = 8,
};

void call_write_title(struct buffer *out, const struct seen_call *call)
{
	const struct seen_message *first = call->messages;
	const struct seen_leg *leg = call->legs[0];
	const time_t seconds = first->time / SECOND;
	struct tm parts = { 0 };
	char date[32] = "";

	strftime(date, sizeof(date), "%F %T", gmtime_r(&seconds, &parts));
	buffer_printf(out, "%s at frame %zu, %s.%03d UTC", call->is_call ? "Call" : "Messages outside a call",
	              first->frame, date, (int)(first->time % SECOND / MILLISECOND));
	if (leg->calling)
		BUFFER_ADD_TEXTS(out, ", from ", leg->calling);
	if (leg->called)
		BUFFER_ADD_TEXTS(out, leg->calling ? " to " : ", to ", leg->called);
}

void message_write_remarks(struct buffer *out, const struct seen_message *message)
{
	BUFFER_ADD_TEXTS(out, message->is_cut ? " (cut short)" : "", message->is_repeat ? " (again)" : "");
}

/* Gives the spaces. They are valid until the buffer next grows. */
static char *add_spaces(struct buffer *out, size_t count)
{
	buffer_resize(out, out->size + count);
	return memset(out->data + out->size - count, ' ', count);
}

static void write_node_names(struct buffer *out, const struct seen_call *call, bool others)
{
	const size_t start = out->size;

	if (!others)
		buffer_printf(out, "%8s %9s", "frame", "seconds");
	for (unsigned node = 0; node < call->node_count; node++) {
		const char *name = others ? call->nodes[node].other_name : call->nodes[node].name;

		if (!name)
			continue;

		const size_t column =
			start + MARGIN + (size_t)node * (LANE_WIDTH + 1) - (node ? strlen(name) / 2 : 0);

		add_spaces(out, column > out->size ? column - out->size : 1);
		buffer_add(out, bytes_of_text(name));
	}
	if (out->size > start)
		buffer_add_octet(out, '\n');
}

static void draw_arrow(char *lanes, const struct seen_message *message)
{
	const bool rightwards = message->from <= message->to;
	const size_t left = rightwards ? message->from : message->to;
	const size_t span = (rightwards ? message->to : message->from) - left;
	const size_t width = span * (LANE_WIDTH + 1) - 1;
	char *arrow = lanes + left * (LANE_WIDTH + 1) + 1;
	const size_t length = strnlen(message->label, width - ARROW_OVERHEAD);
	char *middle = arrow + (width - length) / 2;

	memset(arrow, '-', width);
	arrow[rightwards ? width - 1 : 0] = rightwards ? '>' : '<';
	middle[-1] = middle[length] = ' ';
	/* One column for each byte. */
	for (size_t i = 0; i < length; i++)
		middle[i] = (char)((uint8_t)message->label[i] > '~' ? '?' : message->label[i]);
}

/* To the right of `width` columns. This runs for each message, where printf would cost more than all the rest
 * of a rung. */
static void add_number(struct buffer *out, uint64_t number, size_t width, char filler)
{
	char text[sizeof("18446744073709551615")];
	size_t start = sizeof(text);

	do {
		text[--start] = (char)('0' + number % 10);
		number /= 10;
	} while (number);
	while (sizeof(text) - start < width)
		text[--start] = filler;
	buffer_add(out, (struct bytes){ (const uint8_t *)text + start, sizeof(text) - start });
}

static void write_rung(struct buffer *out, const struct seen_call *call, const struct seen_message *message)
{
	const usec_t since = message->time - call->messages[0].time;
	const usec_t milliseconds = since > 0 ? since / MILLISECOND : 0;

	add_number(out, message->frame, FRAME_WIDTH, ' ');
	buffer_add_octet(out, ' ');
	add_number(out, (uint64_t)milliseconds / 1000, SECONDS_WIDTH, ' ');
	buffer_add_octet(out, '.');
	add_number(out, (uint64_t)milliseconds % 1000, MILLISECONDS_WIDTH, '0');
	buffer_add_octet(out, ' ');

	char *lanes = add_spaces(out, (size_t)(call->node_count - 1) * (LANE_WIDTH + 1) + 1);

	for (size_t node = 0; node < call->node_count; node++)
		lanes[node * (LANE_WIDTH + 1)] = '|';
	if (message->from != message->to)
		draw_arrow(lanes, message);
	else
		BUFFER_ADD_TEXTS(out, " ", message->label, " (within one node)");
	message_write_remarks(out, message);
	BUFFER_ADD_TEXTS(out, message->is_offending ? " <== offending\n" : "\n");
}

void call_write_text(struct buffer *out, const struct seen_call *call)
{
	call_write_title(out, call);
	buffer_add_octet(out, '\n');
	EACH(leg, call->legs, call->leg_count)
		BUFFER_ADD_TEXTS(out, "  ", leg_protocol_name((*leg)->protocol), " leg: ", (*leg)->identity,
		                 "\n");
	EACH(note, call->notes.items, call->notes.count)
		BUFFER_ADD_TEXTS(out, "  ", *note, "\n");
	write_node_names(out, call, false);
	write_node_names(out, call, true);
	EACH(message, call->messages, call->message_count)
		write_rung(out, call, message);
	EACH(breach, call->breaches, call->breach_count)
		buffer_printf(out, "  Frame %zu breaks %s. %s\n", breach->frame, breach->rule->name,
		              breach->text);
	buffer_add_octet(out, '\n');
}

static const char *counted(TALLOC_CTX *owner, size_t count, const char *noun)
{
	return text_format(owner, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *totals_sentence(TALLOC_CTX *owner, const struct inspection_totals *totals)
{
	return text_format(owner,
	                   "The capture has %s, with %s: %s (%zu seen on both sides of a gateway) and %s.",
	                   counted(owner, totals->frames, "frame"), counted(owner, totals->messages, "message"),
	                   counted(owner, totals->calls, "call"), totals->paired_calls,
	                   counted(owner, totals->other_exchanges, "other exchange"));
}

static void write_finding(struct buffer *out, const struct rule_finding *finding, size_t number)
{
	buffer_printf(out, "%3zu. %s\n     %s (%s)\n     For example, in frame %zu: %s\n", number,
	              rule_finding_summary(out, finding), finding->rule->demand, finding->rule->clause,
	              finding->example.frame, finding->example.text);
	if (finding->count < 2)
		return;
	BUFFER_ADD_TEXTS(out, "     Frames:");
	for (size_t i = 0; i < finding->frame_count && i < LISTED_FRAMES; i++)
		buffer_printf(out, " %zu", finding->frames[i]);
	BUFFER_ADD_TEXTS(out, finding->count > LISTED_FRAMES ? " and more\n" : "\n");
}

void listing_end_write_text(struct buffer *out, const struct listing_end *end)
{
	const struct inspection_totals *totals = end->totals;

	BUFFER_ADD_TEXTS(out, totals_sentence(out, totals), "\n");
	if (totals->unread_count || end->damage)
		BUFFER_ADD_TEXTS(out, "\nNot read:\n");
	EACH(kind, totals->unread, totals->unread_count)
		buffer_printf(out, "%8zu  %s (the first is in frame %zu)\n", kind->count, kind->what,
		              kind->first_frame);
	if (end->damage)
		BUFFER_ADD_TEXTS(out, "    rest  ", end->damage, "\n");
	if (totals->messages)
		BUFFER_ADD_TEXTS(out,
		                 end->findings->count ? "\nFindings:\n" : "\nNo breach of a rule was seen.\n");
	for (size_t i = 0; i < end->findings->count; i++)
		write_finding(out, &end->findings->items[i], i + 1);
}
