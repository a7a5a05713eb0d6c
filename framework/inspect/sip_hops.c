#include "framework/inspect/sip_hops.h"

enum {
	HOP_LIMIT = 32,
};

/* Ports count, but need not agree: a request may leave from any, and each TCP connection has its own. */
enum likeness {
	UNLIKE,
	SAME_HOSTS,
	SAME_SOURCE,
	SAME_DESTINATION,
	SAME_ADDRESSES,
};

static enum likeness likeness_of(const struct hop *hop, enum end sender, const struct packet *packet)
{
	const struct address *from = &hop->ends[sender];
	const struct address *to = &hop->ends[OTHER_END(sender)];

	if (!address_same_host(from, &packet->source) || !address_same_host(to, &packet->destination))
		return UNLIKE;
	if (address_port(to) == address_port(&packet->destination))
		return address_port(from) == address_port(&packet->source) ? SAME_ADDRESSES : SAME_DESTINATION;
	return address_port(from) == address_port(&packet->source) ? SAME_SOURCE : SAME_HOSTS;
}

static enum end sender_by_tag(const struct hop *hop, const struct sip_arrival *arrival)
{
	const char *tag = arrival->reading.envelope.from_tag;
	const enum end client = !tag || !hop->tag || text_equal_any_case(tag, hop->tag) ? END_A : END_B;

	return arrival->message->method ? client : OTHER_END(client);
}

static unsigned add_node(struct open_leg *leg, const struct address *address)
{
	if (leg->node_count == NODE_LIMIT)
		return NODE_LIMIT - 1;
	leg->nodes[leg->node_count] = address_is_set(address) ? address_text(leg, address) : "no address";
	return leg->node_count++;
}

/* A proxy may send from another port than that on which it received. */
static unsigned node_for(struct open_leg *leg, const struct address *address, bool is_client)
{
	const struct hop *onward = NULL;

	EACH(hop, leg->sip->items, leg->sip->count) {
		for (enum end end = END_A; end < END_COUNT; end++)
			if (address_equal(&hop->ends[end], address))
				return hop->nodes[end];
		if (is_client && address_same_host(&hop->ends[END_B], address))
			onward = hop;
	}
	return onward ? onward->nodes[END_B] : add_node(leg, address);
}

static struct hop *add_hop(struct open_leg *leg, const struct sip_arrival *arrival, enum end sender)
{
	const char *tag = arrival->reading.envelope.from_tag;
	struct sip_hops *hops = leg->sip;
	struct hop hop = { .tag = tag ? text_copy(hops, tag) : NULL,
		           .monitor = sip_monitor_new(
				   hops,
				   (struct sip_path_traits){ .is_stream = arrival->reading.is_on_stream }) };

	hop.ends[sender] = arrival->packet->source;
	hop.ends[OTHER_END(sender)] = arrival->packet->destination;
	hop.nodes[END_A] = node_for(leg, &hop.ends[END_A], true);
	hop.nodes[END_B] = node_for(leg, &hop.ends[END_B], false);
	hops->may_be_bypassed = hops->may_be_bypassed || (hops->count && !arrival->is_opening);

	struct hop *added = PUSH(hops, hops->items, hops->count);

	*added = hop;
	return added;
}

struct hop *hop_for(struct open_leg *leg, const struct sip_arrival *arrival, enum end *sender)
{
	struct sip_hops *hops = leg->sip;
	enum likeness best_likeness = UNLIKE;
	unsigned best_score = 0;
	struct hop *best = NULL;

	EACH(hop, hops->items, hops->count) {
		const enum end by_tag = sender_by_tag(hop, arrival);

		for (enum end end = END_A; end < END_COUNT; end++) {
			const enum likeness likeness = likeness_of(hop, end, arrival->packet);
			const unsigned score = 2 * (unsigned)likeness + (end == by_tag);

			/* A call that comes back the way it went makes a hop of its own. */
			if (score > best_score && (end == by_tag || !arrival->is_opening) &&
			    (end == by_tag || hops->count == 1 || likeness == SAME_ADDRESSES ||
			     !address_same_host(&hop->ends[END_A], &hop->ends[END_B]))) {
				best = hop;
				best_score = score;
				best_likeness = likeness;
				*sender = end;
			}
		}
	}
	if (best && best_likeness >= (arrival->is_opening ? SAME_DESTINATION : SAME_HOSTS))
		return best;
	if (hops->count == HOP_LIMIT) {
		leg_blind(leg, arrival->packet->frame);
		leg->has_gap = true;
		*sender = sender_by_tag(hops->items, arrival);
		return hops->items;
	}
	*sender = arrival->message->method ? END_A : END_B;
	return add_hop(leg, arrival, *sender);
}
