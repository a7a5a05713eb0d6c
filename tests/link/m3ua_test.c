/* What the filter adds to libosmo-sigtran, against a scripted peer. The clauses are those of RFC 4666. */
#include "tests/support/link_peer.h"

#define ERR(code) "0000 000c0008 000000" code
#define AS_INACTIVE "0001 000d0008 00010002"
#define ALTERNATE_ASP_ACTIVE "0001 000d0008 00020002"
#define DATA "0101"
#define DUNA "0201"
#define DAVA "0202"
#define DAUD "0203"
#define SCON "0204"
#define DUPU "0205"
#define DRST "0206"

#define AFFECTING(entry) " 00120008 " entry
#define OWN AFFECTING("00000001")
#define PEER AFFECTING("00000002")
#define APPEARANCE(octet) " 02000008 000000" octet
#define USER(cause, user) " 02040008 00" cause "00" user
#define RESET_FROM_TO(from, to) " 02100013 000000" from " 000000" to " 05020001" RESET_CIRCUIT "00"
#define RESET_FROM_PEER RESET_FROM_TO("02", "01")

static const enum ss7_role roles[] = { SS7_ROLE_ASP, SS7_ROLE_SG, SS7_ROLE_IPSP };

static struct ss7_link *open_as(enum ss7_role role)
{
	link_settings.role = role;
	return open_link();
}

static struct ss7_transfer send_reset(struct ss7_link *link)
{
	const struct ss7_transfer reset = ss7_outgoing(&link_settings, 1, hex(RESET_CIRCUIT));

	ck_assert(ss7_link_send(link, &reset));
	return reset;
}

static void assert_diagnosis(const struct ss7_link *link, const char *words, const char *setting)
{
	assert_contains(ss7_link_diagnosis(scratch, link), words);
	assert_contains(ss7_link_diagnosis(scratch, link), setting);
}

/* 4.5.3 */
static const struct {
	const char *audit;
	const char *answers[2];
} audits[] = {
	{ DAUD OWN, { DAVA OWN } },
	{ DAUD CONTEXT("01") OWN, { DAVA CONTEXT("01") OWN } },
	{ DAUD AFFECTING("03000000"), { DAVA OWN } },
	{ DAUD AFFECTING("00000009"), { DUNA AFFECTING("00000009") } },
	{ DAUD " 0012000c 00000009 00000001", { DAVA OWN, DUNA AFFECTING("00000009") } },
};

START_TEST(an_audit_finds_our_own_point_code_available)
{
	const int peer = bring_up_m3ua(open_as(SS7_ROLE_SG));

	say_m3ua(peer, audits[_i].audit);
	for (size_t i = 0; i < 2 && audits[_i].answers[i]; i++)
		hear_m3ua(peer, audits[_i].answers[i]);
	hear_no_more(peer);
}

START_TEST(asp_up_has_the_identifier_even_if_it_is_0)
{
	link_settings.asp_identifier = (struct identifier){ .is_set = true, .number = _i };
	hear_m3ua(dial(open_as(SS7_ROLE_ASP)), _i ? ASP_UP " 00110008 00000001" : ASP_UP " 00110008 00000000");
}

START_TEST(no_routing_context_is_not_sent_as_zero)
{
	link_settings.routing_context = 0;

	struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = dial(link);

	hear_m3ua(peer, ASP_UP);
	say_m3ua(peer, ASP_UP_ACK);
	hear_m3ua(peer, ASP_ACTIVE);
	say_m3ua(peer, ASP_ACTIVE_ACK);
	AWAIT(ss7_link_is_up(link));
	send_reset(link);
	hear_m3ua(peer, DATA RESET_FROM_TO("01", "02"));
}

/* 3.3.1 */
START_TEST(data_has_its_parameters_in_order_and_is_kept_as_on_the_wire)
{
	static const char sent[] = DATA APPEARANCE("07") CONTEXT("01") RESET_FROM_TO("01", "02");
	static const char received[] = DATA RESET_FROM_PEER CONTEXT("01") APPEARANCE("07");

	link_settings.network_appearance = (struct identifier){ .is_set = true, .number = 7 };

	struct ss7_link *link = open_as(roles[_i]);
	const int peer = bring_up_m3ua(link);
	const struct ss7_transfer ours = send_reset(link);
	const struct ss7_transfer theirs = ss7_reversed(ours);

	hear_m3ua(peer, sent);
	say_m3ua(peer, received);
	AWAIT(resets_received == 1);
	ck_assert(bytes_equal(ss7_link_frame_of(scratch, link, &ours), m3ua(sent)));
	ck_assert(bytes_equal(ss7_link_frame_of(scratch, link, &theirs), m3ua(received)));
}

START_TEST(any_network_appearance_is_taken_if_none_is_set)
{
	say_m3ua(bring_up_m3ua(open_as(roles[_i])), DATA APPEARANCE("09") CONTEXT("01") RESET_FROM_PEER);
	AWAIT(resets_received == 1);
}

/* 4.3.4.3 */
START_TEST(our_context_is_served_among_others)
{
	const struct ss7_link *link = open_as(SS7_ROLE_SG);
	const int peer = dial(link);

	say_m3ua(peer, ASP_UP);
	hear_m3ua(peer, ASP_UP_ACK);
	say_m3ua(peer, ASP_ACTIVE CONTEXT("09"));
	hear_m3ua(peer, ERR("1a") CONTEXT("09"));
	ck_assert(!ss7_link_is_up(link));
	assert_diagnosis(link, "routing context 9", "ss7.routing_context");
	say_m3ua(peer, ASP_ACTIVE " 0006000c 00000009 00000001");
	hear_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	hear_m3ua(peer, ERR("1a") CONTEXT("09"));
	ck_assert(ss7_link_is_up(link));
}

/* 4.3.4.2 and 4.3.4.4 */
START_TEST(an_asp_that_is_taken_out_of_service_returns)
{
	const struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = bring_up_m3ua(link);

	say_m3ua(peer, _i ? ASP_DOWN_ACK : ASP_INACTIVE_ACK CONTEXT("01"));
	if (_i) {
		hear_m3ua(peer, ASP_UP);
		say_m3ua(peer, ASP_UP_ACK);
	}
	hear_m3ua(peer, ASP_ACTIVE CONTEXT("01"));
	ck_assert(!ss7_link_is_up(link));
	assert_diagnosis(link, "the other end has", _i ? "ASP Down Ack" : "ASP Inactive Ack");
	say_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	say_m3ua(peer, DATA CONTEXT("01") RESET_FROM_PEER);
	AWAIT(resets_received == 1);
	ck_assert(ss7_link_is_up(link));
}

START_TEST(an_inactive_as_is_asked_for_again_on_the_same_connection)
{
	const struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = bring_up_m3ua(link);

	for (int round = 0; round < 2; round++) {
		say_m3ua(peer, AS_INACTIVE CONTEXT("01"));
		hear_m3ua(peer, ASP_ACTIVE CONTEXT("01"));
		say_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	}
	hear_no_more(peer);
	ck_assert(ss7_link_is_up(link));
}

START_TEST(an_asp_says_that_it_goes_down)
{
	struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = bring_up_m3ua(link);

	talloc_free(link);
	hear_m3ua(peer, ASP_DOWN);
	AWAIT(is_closed(peer));
}

static const struct {
	enum ss7_role role;
	const char *frame;
} harmless[] = {
	{ SS7_ROLE_SG, SCON CONTEXT("01") PEER },    { SS7_ROLE_ASP, SCON PEER },
	{ SS7_ROLE_ASP, AS_INACTIVE CONTEXT("09") }, { SS7_ROLE_ASP, ASP_INACTIVE_ACK CONTEXT("09") },
	{ SS7_ROLE_ASP, DUNA CONTEXT("09") PEER },   { SS7_ROLE_ASP, DUNA AFFECTING("00000003") },
};

START_TEST(a_legal_frame_gets_no_error_and_leaves_the_link_up)
{
	const struct ss7_link *link = open_as(harmless[_i].role);
	const int peer = bring_up_m3ua(link);

	say_m3ua(peer, harmless[_i].frame);
	say_m3ua(peer, harmless[_i].frame);
	hear_no_more(peer);
	ck_assert(ss7_link_is_up(link));
	assert_diagnosis(link, "the link is up", "point codes");
}

/* 4.5.1 */
static const struct {
	const char *loss;
	const char *recovery;
} outages[] = {
	{ DUNA PEER, DAVA PEER },
	{ DUNA AFFECTING("03000000"), DRST PEER },
	{ DUNA CONTEXT("01") AFFECTING("ff000000"), DATA RESET_FROM_PEER },
};

START_TEST(a_duna_before_the_activation_holds_until_the_point_is_back)
{
	const struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = dial(link);

	hear_m3ua(peer, ASP_UP);
	say_m3ua(peer, ASP_UP_ACK);
	hear_m3ua(peer, ASP_ACTIVE CONTEXT("01"));
	say_m3ua(peer, outages[_i].loss);
	say_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	say_m3ua(peer, DAVA AFFECTING("00000003"));
	hear_no_more(peer);
	ck_assert(!ss7_link_is_up(link));
	assert_diagnosis(link, "cannot reach point code 2 (DUNA)", "ss7.sut_point_code");
	say_m3ua(peer, outages[_i].recovery);
	AWAIT(ss7_link_is_up(link));
}

static const struct {
	const char *frame;
	const char *words;
	const char *setting;
	const char *answer;
} complaints[] = {
	{ ERR("05"), "Unsupported Traffic Mode Type", "ss7.traffic_mode", NULL },
	{ ERR("06"), "Unexpected Message", "ss7.role", NULL },
	{ ERR("0d"), "Management Blocking", "ss7.connect_from", NULL },
	{ ERR("0e"), "ASP Identifier Required", "ss7.asp_identifier", NULL },
	{ ERR("15"), "Invalid Network Appearance", "ss7.network_appearance", NULL },
	{ ERR("19"), "Invalid Routing Context", "ss7.routing_context", NULL },
	{ ERR("63"), "error 99, which RFC 4666 does not define", "ss7.protocol", NULL },
	{ "0000", "an M3UA error with no code", "ss7.protocol", NULL },
	{ DUPU PEER USER("01", "05"), "ISUP is not equipped at point code 2 (DUPU)", "ss7.user_part", NULL },
	{ DUPU PEER USER("02", "0d"), "BICC is out of service", "ss7.user_part", NULL },
	{ ALTERNATE_ASP_ACTIVE, "another ASP has taken over", "ss7.traffic_mode", NULL },
	{ DATA RESET_FROM_TO("02", "09"), "sends to point code 9", "ss7.local_point_code", NULL },
	{ DATA CONTEXT("09") RESET_FROM_PEER, "routing context 9", "ss7.routing_context",
	  ERR("19") CONTEXT("09") },
	{ DATA APPEARANCE("09") RESET_FROM_PEER, "network appearance 9", "ss7.network_appearance",
	  ERR("15") APPEARANCE("09") },
};

START_TEST(a_fault_is_put_into_words_with_its_setting)
{
	link_settings.network_appearance = (struct identifier){ .is_set = true, .number = 7 };

	const struct ss7_link *link = open_as(SS7_ROLE_ASP);
	const int peer = bring_up_m3ua(link);

	say_m3ua(peer, complaints[_i].frame);
	if (complaints[_i].answer)
		hear_m3ua(peer, complaints[_i].answer);
	hear_no_more(peer);
	assert_diagnosis(link, complaints[_i].words, complaints[_i].setting);
	ck_assert_uint_eq(resets_received, 0);
}

static struct buffer *observed;

static void see(struct ss7_observer *observer, struct bytes frame, bool outgoing)
{
	(void)observer;
	buffer_printf(observed, "%s%s ", outgoing ? ">" : "<", bytes_to_hex(scratch, bytes_slice(frame, 2, 2)));
}

START_TEST(an_observer_sees_the_link_from_its_start_to_its_end)
{
	struct ss7_observer observer = { see };
	struct ss7_link *link = open_as(SS7_ROLE_ASP);

	observed = buffer_new(scratch);
	ss7_link_observe(link, &observer);
	bring_up_m3ua(link);
	talloc_free(link);
	ck_assert_str_eq(buffer_text(observed), ">" ASP_UP " <" ASP_UP_ACK " >" ASP_ACTIVE " <" ASP_ACTIVE_ACK
	                                        " <" BEAT " >" BEAT_ACK " >" ASP_DOWN " ");
}

SUITE_OF("M3UA")
{
	ADD_TABLE_TEST(tests, an_audit_finds_our_own_point_code_available, audits);
	tcase_add_loop_test(tests, asp_up_has_the_identifier_even_if_it_is_0, 0, 2);
	tcase_add_test(tests, no_routing_context_is_not_sent_as_zero);
	ADD_TABLE_TEST(tests, data_has_its_parameters_in_order_and_is_kept_as_on_the_wire, roles);
	ADD_TABLE_TEST(tests, any_network_appearance_is_taken_if_none_is_set, roles);
	tcase_add_test(tests, our_context_is_served_among_others);
	tcase_add_loop_test(tests, an_asp_that_is_taken_out_of_service_returns, 0, 2);
	tcase_add_test(tests, an_inactive_as_is_asked_for_again_on_the_same_connection);
	tcase_add_test(tests, an_asp_says_that_it_goes_down);
	ADD_TABLE_TEST(tests, a_legal_frame_gets_no_error_and_leaves_the_link_up, harmless);
	ADD_TABLE_TEST(tests, a_duna_before_the_activation_holds_until_the_point_is_back, outages);
	ADD_TABLE_TEST(tests, a_fault_is_put_into_words_with_its_setting, complaints);
	tcase_add_test(tests, an_observer_sees_the_link_from_its_start_to_its_end);
}
