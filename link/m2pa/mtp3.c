/* As much MTP3 as one M2PA link needs: the link test (Q.707), restart and transfer messages (Q.704). */
#include "link/alarm.h"
#include "link/m2pa/m2pa.h"
#include "link/ss7_carrier.h"

#define TEST_INTERVAL SECOND
/* A point that has not been isolated sends no TRA. */
#define LONGEST_RESTART (8 * SECOND)

enum {
	SERVICE_MANAGEMENT = 0,
	SERVICE_TESTING = 1,
	PATTERN_LENGTH_SHIFT = 4,
	/* The octet after the point code of a UPU. */
	USER_MASK = 0xf,
	CAUSE_SHIFT = 4,
	LONGEST_MESSAGE = 272,
};

/* H1 and H0 in one octet. */
enum heading {
	LINK_TEST = 0x11,
	LINK_TEST_ACKNOWLEDGED = 0x21,
	TRANSFER_PROHIBITED = 0x14,
	TRANSFER_RESTRICTED = 0x34,
	TRANSFER_ALLOWED = 0x54,
	RESTART_ALLOWED = 0x17,
	USER_PART_UNAVAILABLE = 0x1a,
};

static const uint8_t test_pattern[] = { 4 << PATTERN_LENGTH_SHIFT, 'm', 'g', 'c', 'f' };

struct mtp3 {
	struct ss7_link link;
	struct m2pa_user m2pa_user;
	struct m2pa *m2pa;
	bool tested;
	bool was_tested_by_peer;
	bool peer_has_restarted;
	bool prohibited;
	usec_t last_heard;
	struct alarm *timer;
	struct problem trouble;
};

static const struct mtp3 *mtp3_of(const struct ss7_link *link)
{
	return OWNER_OF(link, const struct mtp3, link);
}

static void transmit(const struct mtp3 *mtp3, const struct ss7_transfer *transfer)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	m2pa_send(mtp3->m2pa, mtp3_write(scratch, transfer, (unsigned)mtp3->link.settings->point_code_bits));
	talloc_free(scratch);
}

static void send_to_neighbour(struct mtp3 *mtp3, uint8_t service, enum heading heading, struct bytes rest)
{
	const struct ss7_settings *settings = mtp3->link.settings;
	struct buffer *payload = buffer_new(mtp3);

	buffer_add_octet(payload, heading);
	buffer_add(payload, rest);

	struct ss7_transfer transfer = ss7_outgoing(settings, 0, buffer_bytes(payload));

	transfer.dpc = (uint32_t)settings->adjacent_point_code;
	transfer.service = service;
	transfer.link_selection = service == SERVICE_TESTING ? (uint8_t)settings->link_code : 0;
	transmit(mtp3, &transfer);
	talloc_free(payload);
}

static void send_link_test(struct ss7_link *link)
{
	send_to_neighbour(OWNER_OF(link, struct mtp3, link), SERVICE_TESTING, LINK_TEST,
	                  (struct bytes){ test_pattern, sizeof(test_pattern) });
}

static void on_timer(struct mtp3 *mtp3)
{
	if (mtp3->tested) {
		mtp3->peer_has_restarted = true;
		return;
	}
	send_link_test(&mtp3->link);
	alarm_start(mtp3->timer, TEST_INTERVAL);
}

static void on_service_changed(struct m2pa_user *user, bool in_service)
{
	struct mtp3 *mtp3 = OWNER_OF(user, struct mtp3, m2pa_user);

	/* What kept the link test from passing is still worth telling. */
	if (mtp3->tested)
		mtp3->trouble.text[0] = '\0';
	mtp3->tested = mtp3->was_tested_by_peer = mtp3->peer_has_restarted = mtp3->prohibited = false;
	alarm_stop(mtp3->timer);
	if (in_service)
		on_timer(mtp3);
}

/* A TRA that comes before the peer's own test has passed may be ignored, so it follows both tests. */
static void receive_test(struct mtp3 *mtp3, enum heading heading, struct bytes pattern)
{
	bool news = false;

	if (heading == LINK_TEST) {
		send_to_neighbour(mtp3, SERVICE_TESTING, LINK_TEST_ACKNOWLEDGED, pattern);
		news = !mtp3->was_tested_by_peer;
		mtp3->was_tested_by_peer = true;
	} else if (heading == LINK_TEST_ACKNOWLEDGED && !mtp3->tested &&
	           bytes_equal(pattern, (struct bytes){ test_pattern, sizeof(test_pattern) })) {
		news = mtp3->tested = true;
		mtp3->trouble.text[0] = '\0';
		alarm_start(mtp3->timer, LONGEST_RESTART);
	}
	if (news && mtp3->tested)
		send_to_neighbour(mtp3, SERVICE_MANAGEMENT, RESTART_ALLOWED, (struct bytes){ 0 });
}

static void receive_management(struct mtp3 *mtp3, enum heading heading, struct bytes rest)
{
	const struct ss7_settings *settings = mtp3->link.settings;
	const size_t octets = ss7_point_code_size(settings);
	const bool about_peer =
		rest.size >= octets &&
		(long)(read_little_endian(rest.data, octets) &
	               ((UINT32_C(1) << settings->point_code_bits) - 1)) == settings->remote_point_code;

	if (heading == RESTART_ALLOWED)
		mtp3->peer_has_restarted = true;
	else if (about_peer && (heading == TRANSFER_PROHIBITED || heading == TRANSFER_ALLOWED ||
	                        heading == TRANSFER_RESTRICTED))
		mtp3->prohibited = heading == TRANSFER_PROHIBITED;
	else if (about_peer && heading == USER_PART_UNAVAILABLE && rest.size > octets)
		ss7_explain_missing_user_part(settings, "UPU", rest.data[octets] & USER_MASK,
		                              rest.data[octets] >> CAUSE_SHIFT, &mtp3->trouble);
}

static bool is_for_this_link(struct mtp3 *mtp3, const struct ss7_transfer *transfer)
{
	const struct ss7_settings *settings = mtp3->link.settings;

	if (transfer->dpc != settings->local_point_code)
		return PROBLEM(&mtp3->trouble,
		               "the other end sends to point code %u; check ss7.local_point_code and "
		               "ss7.point_code_bits",
		               transfer->dpc);
	if (transfer->service != SERVICE_TESTING)
		return true;
	if (transfer->opc != settings->adjacent_point_code)
		return PROBLEM(&mtp3->trouble, "the link test comes from point code %u, not %ld", transfer->opc,
		               settings->adjacent_point_code);
	if (transfer->network != settings->network_indicator)
		return PROBLEM(&mtp3->trouble,
		               "the link test has network indicator %u; check ss7.network_indicator",
		               transfer->network);
	return transfer->link_selection == settings->link_code ||
	       PROBLEM(&mtp3->trouble, "the link test is for link %u; check ss7.link_code",
	               transfer->link_selection);
}

static void on_message(struct m2pa_user *user, struct bytes message)
{
	struct mtp3 *mtp3 = OWNER_OF(user, struct mtp3, m2pa_user);
	struct ss7_transfer transfer;

	mtp3->last_heard = clock_now();
	if (!mtp3_read(message, (unsigned)mtp3->link.settings->point_code_bits, &transfer) ||
	    transfer.payload.size == 0 || !is_for_this_link(mtp3, &transfer))
		return;
	if (transfer.service == SERVICE_TESTING) {
		receive_test(mtp3, transfer.payload.data[0], bytes_from(transfer.payload, 1));
	} else if (transfer.service == SERVICE_MANAGEMENT) {
		receive_management(mtp3, transfer.payload.data[0], bytes_from(transfer.payload, 1));
	} else {
		mtp3->peer_has_restarted = true;
		ss7_link_deliver(&mtp3->link, &transfer);
	}
}

static bool is_connected(const struct ss7_link *link)
{
	return m2pa_is_connected(mtp3_of(link)->m2pa);
}

static bool is_up(const struct ss7_link *link)
{
	const struct mtp3 *mtp3 = mtp3_of(link);

	return mtp3->tested && mtp3->peer_has_restarted && !mtp3->prohibited;
}

static const char *trouble(TALLOC_CTX *owner, const struct ss7_link *link)
{
	const struct mtp3 *mtp3 = mtp3_of(link);

	if (mtp3->trouble.text[0])
		return text_copy(owner, mtp3->trouble.text);
	if (m2pa_trouble(mtp3->m2pa))
		return text_copy(owner, m2pa_trouble(mtp3->m2pa));
	if (!is_connected(link) || is_up(link))
		return NULL;
	if (!mtp3->tested)
		return "M2PA is in service, but the link test is not answered; check the point codes and "
		       "ss7.link_code";
	return mtp3->prohibited
	               ? "the adjacent point cannot reach the other end (TFP); check ss7.sut_point_code"
	               : "the link test has passed, but the other end has sent no TRA yet; raise timers.link";
}

static usec_t last_heard(const struct ss7_link *link)
{
	return mtp3_of(link)->last_heard;
}

static void drop(struct ss7_link *link, const char *reason)
{
	m2pa_drop(mtp3_of(link)->m2pa, reason);
}

static bool send_transfer(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	if (transfer->payload.size > LONGEST_MESSAGE)
		return false;
	transmit(mtp3_of(link), transfer);
	return true;
}

struct ss7_link *m2pa_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem)
{
	static const struct ss7_carrier carrier = { is_connected, is_up,          trouble, send_transfer,
		                                    last_heard,   send_link_test, drop,    NULL };
	struct mtp3 *mtp3 = NEW(owner, struct mtp3);

	mtp3->link = base;
	mtp3->link.carrier = &carrier;
	mtp3->m2pa_user = (struct m2pa_user){ on_service_changed, on_message };
	mtp3->timer = ALARM_NEW(mtp3, on_timer);
	mtp3->m2pa = m2pa_open(mtp3, &mtp3->link, &mtp3->m2pa_user, problem);
	if (mtp3->m2pa)
		return &mtp3->link;
	talloc_free(mtp3);
	return NULL;
}
