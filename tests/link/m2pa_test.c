/* M2PA and its MTP3, against a scripted peer. */
#include "codecs/m2pa.h"
#include "tests/support/link_peer.h"

enum {
	MANAGEMENT = 0,
	TESTING = 1,
};

static uint32_t next_number;
static struct m2pa_frame latest;

static void say_status(int peer, enum m2pa_status status)
{
	say(peer,
	    m2pa_write(scratch, &(struct m2pa_frame){ M2PA_SEQUENCE_MASK, M2PA_SEQUENCE_MASK, status, { 0 } }));
}

static void say_message(int peer, uint8_t service, const char *payload)
{
	struct ss7_transfer transfer = ss7_reversed(ss7_outgoing(&link_settings, 0, hex(payload)));

	transfer.service = service;
	say(peer,
	    m2pa_write(scratch,
	               &(struct m2pa_frame){
			       latest.forward_sequence, next_number++ & M2PA_SEQUENCE_MASK, M2PA_NO_STATUS,
			       mtp3_write(scratch, &transfer, (unsigned)link_settings.point_code_bits) }));
}

static void await_status(int peer, enum m2pa_status status)
{
	struct problem problem;
	size_t size = 0;

	do
		assert_done(m2pa_read(next_frame(peer), &latest, &size, &problem), problem);
	while (latest.status != status);
}

/* Acknowledges the link test, and allows traffic. */
static int bring_up(const struct ss7_link *link)
{
	const int peer = dial(link);

	say_status(peer, M2PA_ALIGNMENT);
	say_status(peer, M2PA_PROVING_EMERGENCY);
	await_status(peer, M2PA_READY);
	say_status(peer, M2PA_READY);
	await_status(peer, M2PA_NO_STATUS);
	say_message(peer, TESTING, "21 40 6d676366");
	say_message(peer, MANAGEMENT, "17");
	AWAIT(ss7_link_is_up(link));
	return peer;
}

static const uint32_t first_numbers[] = { 0, 1, M2PA_SEQUENCE_MASK };

START_TEST(the_first_sequence_number_is_free_and_the_later_are_not)
{
	link_settings.protocol = SS7_M2PA;
	next_number = first_numbers[_i];

	const struct ss7_link *link = open_link();
	const int peer = bring_up(link);

	say_message(peer, MANAGEMENT, "1a 0200 15");
	say_message(peer, SERVICE_ISUP, RESET_CIRCUIT);
	AWAIT(resets_received == 1);
	assert_contains(ss7_link_diagnosis(scratch, link), "ISUP is not equipped at point code 2 (UPU)");
	next_number++;
	say_message(peer, SERVICE_ISUP, RESET_CIRCUIT);
	AWAIT(!ss7_link_is_up(link));
	assert_contains(ss7_link_diagnosis(scratch, link), "sequence number");
	ck_assert_uint_eq(resets_received, 1);
}

SUITE_OF("M2PA")
{
	ADD_TABLE_TEST(tests, the_first_sequence_number_is_free_and_the_later_are_not, first_numbers);
}
