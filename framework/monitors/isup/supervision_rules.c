/* Resets, blocks and queries of circuits, and their acknowledgements. */
#include "codecs/isup/parameter_codes.h"
#include "framework/monitors/isup/event.h"
#include "framework/monitors/isup/rules.h"

#include <limits.h>

static unsigned member_count(const struct supervision *supervision)
{
	unsigned count = 0;

	for (unsigned offset = 0; offset <= supervision->range; offset++)
		count += supervision_has_member(supervision, offset);
	return count;
}

static bool read_group(const struct isup_event *event, struct supervision *supervision)
{
	return supervision_read(event->message, supervision) &&
	       isup_parameter(event->message, PARAMETER_GROUP).size;
}

/* BICC has no messages for one circuit, and uses a range of 0 instead. */
static void check_range(const struct isup_event *event)
{
	struct supervision group;

	if (!read_group(event, &group))
		return;
	if (group.range == 0 && event->traits.format == CIC_ISUP && group.type != CQM && group.type != CQR)
		rule_broken(&event->scrutiny, "group.range", "its range is 0, which is reserved");
	else if (member_count(&group) > CIRCUIT_GROUP_LIMIT)
		rule_broken(&event->scrutiny, "group.range", "it affects %u circuits", member_count(&group));
}

static void check_status(const struct isup_event *event)
{
	struct supervision group;

	if (!read_group(event, &group))
		return;

	const bool has_status = group.type != GRS && group.type != CQM && group.type != CQR;
	const size_t due = has_status ? group.range / CHAR_BIT + 1U : 0;
	const size_t size = isup_parameter(event->message, PARAMETER_GROUP).size - 1;
	const size_t states = isup_parameter(event->message, PARAMETER_CIRCUIT_STATE).size;

	if (size != due)
		rule_broken(&event->scrutiny, "group.status",
		            "its status has %zu octets, where a range of %u takes %zu", size, group.range, due);
	else if (group.type == CQR && states != group.range + 1U)
		rule_broken(&event->scrutiny, "circuit_state", "it has %zu states for a range of %u", states,
		            group.range);
}

static void check_acknowledgement(const struct isup_event *event)
{
	const uint8_t request_type = supervision_request_type(event->message->type);
	struct supervision acknowledgement;

	if (!request_type || !supervision_read(event->message, &acknowledgement))
		return;

	const struct supervision *request = supervision_request_for(event->sender, &acknowledgement);
	const char *field = request ? supervision_mismatch(request, &acknowledgement) : NULL;
	const char *name = isup_layout(request_type)->name;

	if (!event->traits.is_seen_whole && !request)
		return;
	if (!request)
		rule_broken(&event->scrutiny, NULL, "no %s on circuit %u awaits it", name, event->message->cic);
	else if (field)
		rule_broken(&event->scrutiny, field, "its %s does not fit that of the %s", field, name);
}

static void check_blocked(const struct isup_event *event)
{
	const enum block_state *blocks = event->sender->blocks;

	if (event->message->type != IAM)
		return;

	const bool is_test = isup_parameter(event->message, PARAMETER_CATEGORY).data[0] == CATEGORY_TEST;

	if (blocks[SUPERVISION_HARDWARE] == BLOCK_ACKNOWLEDGED ||
	    (blocks[SUPERVISION_MAINTENANCE] == BLOCK_ACKNOWLEDGED && !is_test))
		rule_broken(&event->scrutiny, NULL, "its sender has acknowledged that circuit %u is blocked",
		            event->message->cic);
}

static void check_bicc(const struct isup_event *event)
{
	const uint8_t type = event->message->type;

	if (event->traits.format == CIC_BICC &&
	    (type == BLO || type == BLA || type == UBL || type == UBA || type == CCR || type == LPA))
		rule_broken(&event->scrutiny, NULL, "BICC has no such message");
}

const struct rule isup_supervision_rules[] = {
	{ "isup.group-range",
	  "Q.763 3.43 a",
	  "A group message affects 32 circuits at most. In ISUP, only a query and its response have a range of "
	  "0.",
	  { .isup = check_range } },
	{ "isup.group-status",
	  "Q.763 3.43 b, 3.14",
	  "The status has a bit for each circuit of the range, and GRS, CQM and CQR have none. A CQR has a "
	  "state for each circuit.",
	  { .isup = check_status } },
	{ "isup.acknowledgement",
	  "Q.764 2.8.2, 2.9.3",
	  "An acknowledgement answers a request with the same circuit, range and supervision type, and "
	  "confirms no block or unblock that was not asked for.",
	  { .isup = check_acknowledgement } },
	{ "isup.blocked-circuit",
	  "Q.764 2.8.2",
	  "An exchange that has acknowledged a block does not seize the circuit. A test call may pass a block "
	  "for maintenance.",
	  { .isup = check_blocked } },
	{ "bicc.circuit-message",
	  "Q.1902.3 table 1",
	  "BICC does not use BLO, UBL, CCR or the answers to them.",
	  { .isup = check_bicc } },
	{ 0 },
};
