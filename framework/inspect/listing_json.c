#include "framework/inspect/listing.h"

static json_t *message_to_json(const struct seen_call *call, const struct seen_message *message)
{
	json_t *object = json_pack(
		"{s:s, s:I, s:I, s:s, s:i, s:i}", "name", message->name, "frame", (json_int_t)message->frame,
		"time_us", (json_int_t)(message->time - call->messages[0].time), "protocol",
		leg_protocol_name(message->protocol), "from", (int)message->from, "to", (int)message->to);

	if (message->label != message->name)
		json_object_set_new(object, "label", json_string(message->label));
	if (message->is_cut)
		json_object_set_new(object, "cut_short", json_true());
	if (message->is_repeat)
		json_object_set_new(object, "repeat", json_true());
	return object;
}

json_t *call_to_json(const struct seen_call *call)
{
	json_t *legs = json_array();
	json_t *nodes = json_array();
	json_t *messages = json_array();
	json_t *breaches = json_array();
	json_t *notes = json_array();

	for (size_t i = 0; i < call->leg_count; i++)
		json_array_append_new(legs, json_pack("{s:s, s:s, s:s?, s:s?}", "protocol",
		                                      leg_protocol_name(call->legs[i]->protocol), "id",
		                                      call->legs[i]->identity, "calling",
		                                      call->legs[i]->calling, "called", call->legs[i]->called));
	EACH(node, call->nodes, call->node_count)
		json_array_append_new(nodes, json_pack("[s, s*]", node->name, node->other_name));
	EACH(message, call->messages, call->message_count)
		json_array_append_new(messages, message_to_json(call, message));
	EACH(breach, call->breaches, call->breach_count)
		json_array_append_new(breaches,
		                      json_pack("{s:s, s:I, s:s}", "rule", breach->rule->name, "frame",
		                                (json_int_t)breach->frame, "text", breach->text));
	EACH(note, call->notes.items, call->notes.count)
		json_array_append_new(notes, json_string(*note));
	return json_pack("{s:s, s:I, s:b, s:o, s:o, s:o, s:o, s:o}", "kind", call->is_call ? "call" : "other",
	                 "start_us", (json_int_t)call->messages[0].time, "start_missing",
	                 call->is_start_missing, "legs", legs, "nodes", nodes, "messages", messages, "breaches",
	                 breaches, "notes", notes);
}

static json_t *finding_to_json(TALLOC_CTX *scratch, const struct rule_finding *finding)
{
	json_t *frames = json_array();

	EACH(frame, finding->frames, finding->frame_count)
		json_array_append_new(frames, json_integer((json_int_t)*frame));
	return json_pack("{s:s, s:s, s:s, s:s, s:I, s:s, s:o}", "summary",
	                 rule_finding_summary(scratch, finding), "rule", finding->rule->name, "demand",
	                 finding->rule->demand, "clause", finding->rule->clause, "count",
	                 (json_int_t)finding->count, "example", finding->example.text, "frames", frames);
}

json_t *listing_end_to_json(const struct listing_end *end)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_t *findings = json_array();
	json_t *unread = json_array();

	EACH(finding, end->findings->items, end->findings->count)
		json_array_append_new(findings, finding_to_json(scratch, finding));
	EACH(kind, end->totals->unread, end->totals->unread_count)
		json_array_append_new(unread, json_pack("{s:s, s:I, s:I}", "what", kind->what, "count",
		                                        (json_int_t)kind->count, "first_frame",
		                                        (json_int_t)kind->first_frame));
	talloc_free(scratch);
	return json_pack("{s:o, s:o, s:I, s:I, s:s?}", "findings", findings, "unread", unread, "frame_count",
	                 (json_int_t)end->totals->frames, "message_count", (json_int_t)end->totals->messages,
	                 "damage", end->damage);
}
