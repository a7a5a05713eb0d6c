#include "framework/inspect/following.h"

#include <string.h>

enum {
	UNREAD_KIND_LIMIT = 60,
	LOSS_LIMIT = 4096,
};

struct sip_loss {
	struct ledger_entry entry;
	struct loss loss;
};

struct host_pair {
	struct endpoint lower;
	struct endpoint higher;
};

const char *leg_protocol_name(enum leg_protocol protocol)
{
	static const char *const names[] = {
		[LEG_SIP] = "SIP", [LEG_SIP_I] = "SIP-I", [LEG_ISUP] = "ISUP", [LEG_BICC] = "BICC"
	};

	return names[protocol];
}

static struct unread_kind *find_unread(const struct inspection_totals *totals, const char *what)
{
	EACH(kind, totals->unread, totals->unread_count)
		if (text_equal(kind->what, what))
			return kind;
	return NULL;
}

void inspection_count_unread(struct inspection *inspection, size_t frame, const char *what)
{
	struct inspection_totals *totals = &inspection->totals;
	struct unread_kind *kind = find_unread(totals, what);

	if (!kind && totals->unread_count >= UNREAD_KIND_LIMIT) {
		what = "frames of yet other kinds";
		kind = find_unread(totals, what);
	}
	if (!kind) {
		kind = PUSH(inspection, totals->unread, totals->unread_count);
		*kind = (struct unread_kind){ .what = text_copy(inspection, what), .first_frame = frame };
	}
	kind->count++;
}

static struct host_pair host_pair_of(const struct address *a, const struct address *b)
{
	const struct endpoint one = endpoint_of(a, false);
	const struct endpoint other = endpoint_of(b, false);

	return memcmp(one.host, other.host, sizeof(one.host)) < 0 ? (struct host_pair){ one, other }
	                                                          : (struct host_pair){ other, one };
}

const struct loss *inspection_sip_loss(const struct inspection *inspection, const struct address *a,
                                       const struct address *b)
{
	if (!inspection->sip_losses.count)
		return NULL;

	const struct host_pair key = host_pair_of(a, b);
	const struct sip_loss *known = LEDGER_FIND(&inspection->sip_losses, struct sip_loss, KEY_OF(key));

	return known ? &known->loss : NULL;
}

void inspection_note_loss(struct inspection *inspection, const struct packet *packet,
                          enum signalling signalling, size_t since)
{
	struct loss *loss = &inspection->ss7_loss;

	if (signalling == SIGNALLING_SIP) {
		const struct host_pair key = host_pair_of(&packet->source, &packet->destination);
		struct sip_loss *known = LEDGER_FIND(&inspection->sip_losses, struct sip_loss, KEY_OF(key));

		if (!known)
			known = LEDGER_ADD(inspection, &inspection->sip_losses, struct sip_loss, KEY_OF(key),
			                   0);
		ledger_touch(&inspection->sip_losses, &known->entry, 0);
		ledger_prune(&inspection->sip_losses, 0, LOSS_LIMIT);
		loss = &known->loss;
	}
	/* One that overlaps the last widens it. */
	if (!loss->until || since > loss->until || since < loss->since)
		loss->since = since;
	if (packet->frame > loss->until)
		loss->until = packet->frame;
}

static struct inspection *inspection_of(struct packet_sink *sink)
{
	return OWNER_OF(sink, struct inspection, sink);
}

static void on_sip(struct packet_sink *sink, const struct packet *packet, struct bytes message,
                   bool is_on_stream)
{
	struct inspection *inspection = inspection_of(sink);

	if (packet->missing)
		inspection_count_unread(inspection, packet->frame, UNREAD_CUT);
	sip_legs_see(inspection, packet, message, is_on_stream);
	talloc_free_children(inspection->scratch);
}

static void on_ss7(struct packet_sink *sink, const struct packet *packet, const struct ss7_transfer *transfer)
{
	struct inspection *inspection = inspection_of(sink);

	if (packet->missing)
		inspection_count_unread(inspection, packet->frame, UNREAD_CUT);
	isup_legs_see(inspection, packet, transfer);
	talloc_free_children(inspection->scratch);
}

static void on_lost(struct packet_sink *sink, const struct packet *packet, enum signalling signalling,
                    size_t since)
{
	inspection_note_loss(inspection_of(sink), packet, signalling, since);
}

static void on_unread(struct packet_sink *sink, size_t frame, const char *what)
{
	inspection_count_unread(inspection_of(sink), frame, what);
}

struct inspection *inspection_new(TALLOC_CTX *owner, struct call_observer *observer)
{
	struct inspection *inspection = NEW(owner, struct inspection);

	inspection->sink = (struct packet_sink){ on_sip, on_ss7, on_lost, on_unread };
	inspection->observer = observer;
	inspection->unwrapper = unwrapper_new(inspection, &inspection->sink);
	inspection->scratch = memory_pool(inspection);
	return inspection;
}

void inspection_see(struct inspection *inspection, unsigned link_type, struct packet packet, struct bytes frame)
{
	inspection->totals.frames++;
	inspection->now = packet.time;
	unwrap_frame(inspection->unwrapper, link_type, packet, frame);
	calls_expire(inspection, packet.time);
}

const struct inspection_totals *inspection_finish(struct inspection *inspection)
{
	unwrapper_finish(inspection->unwrapper);
	calls_expire(inspection, INT64_MAX);
	return &inspection->totals;
}
