#include "link/ss7_carrier.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum {
	LINK_SELECTION_MASK = 0xf,
	/* Why a user part is unavailable. */
	UNEQUIPPED_USER = 1,
	INACCESSIBLE_USER = 2,
};

static bool check_sctp(struct problem *problem)
{
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, IPPROTO_SCTP);

	if (fd < 0)
		return PROBLEM(
			problem,
			"this machine has no SCTP (%s); load the kernel's sctp module, or set ss7.transport to "
			"\"tcp\" at both ends",
			strerror(errno));
	close(fd);
	return true;
}

struct ss7_link *ss7_link_open(TALLOC_CTX *owner, const struct ss7_settings *settings, struct ss7_user *user,
                               struct problem *problem)
{
	const struct ss7_link base = { .settings = settings, .user = user };

	if (settings->protocol == SS7_LOOP)
		return loop_link_open(owner, base);
	if (settings->transport == SS7_SCTP && !check_sctp(problem))
		return NULL;
	return settings->protocol == SS7_M2PA ? m2pa_link_open(owner, base, problem)
	                                      : m3ua_link_open(owner, base, problem);
}

bool ss7_link_is_connected(const struct ss7_link *link)
{
	return link->carrier->is_connected(link);
}

bool ss7_link_is_up(const struct ss7_link *link)
{
	return link->carrier->is_up(link);
}

usec_t ss7_link_last_heard(const struct ss7_link *link)
{
	return link->carrier->last_heard(link);
}

void ss7_link_probe(struct ss7_link *link)
{
	if (ss7_link_is_connected(link))
		link->carrier->probe(link);
}

void ss7_link_drop(struct ss7_link *link, const char *reason)
{
	if (ss7_link_is_connected(link))
		link->carrier->drop(link, reason);
}

const char *ss7_link_complaint(TALLOC_CTX *owner, const struct ss7_link *link)
{
	return link->carrier->trouble(owner, link);
}

const char *ss7_link_diagnosis(TALLOC_CTX *owner, const struct ss7_link *link)
{
	const char *trouble = ss7_link_complaint(owner, link);

	if (trouble)
		return trouble;
	if (ss7_link_is_connected(link))
		return "the link is up; check the point codes, ss7.network_indicator, ss7.user_part and "
		       "ss7.cics";
	if (address_is_set(&link->listening))
		return text_format(owner, "nothing connected to %s (ss7.listen)",
		                   address_text(owner, &link->listening));
	return text_format(owner, "%s (ss7.connect) accepts no connection%s%s",
	                   address_text(owner, &link->settings->connect), link->refusal.text[0] ? ": " : "",
	                   link->refusal.text);
}

void ss7_explain_missing_user_part(const struct ss7_settings *settings, const char *message, unsigned service,
                                   unsigned cause, struct problem *explanation)
{
	static const char *const names[] = {
		[SERVICE_SCCP] = "SCCP", [SERVICE_ISUP] = "ISUP", [SERVICE_BICC] = "BICC"
	};
	const char *name = service < COUNT_OF(names) && names[service] ? names[service] : "a user part";
	const char *state = cause == UNEQUIPPED_USER     ? "not equipped"
	                    : cause == INACCESSIBLE_USER ? "out of service"
	                                                 : "unavailable";
	const char *advice =
		service == SERVICE_SCCP
			? "the cases that use TCAP need it, so check ss7.sut_point_code and the gateway"
		: cause == INACCESSIBLE_USER ? "start it on the gateway, or check ss7.user_part"
					     : "check ss7.user_part";

	problem_set(explanation, "%s is %s at point code %ld (%s); %s", name, state,
	            settings->remote_point_code, message, advice);
}

const struct address *ss7_link_listen_address(const struct ss7_link *link)
{
	return &link->listening;
}

size_t ss7_point_code_size(const struct ss7_settings *settings)
{
	return (size_t)(settings->point_code_bits + CHAR_BIT - 1) / CHAR_BIT;
}

static uint8_t service_of(const struct ss7_settings *settings)
{
	return settings->user_part == USER_PART_BICC ? SERVICE_BICC : SERVICE_ISUP;
}

struct ss7_transfer ss7_outgoing(const struct ss7_settings *settings, uint32_t cic, struct bytes payload)
{
	return (struct ss7_transfer){
		.opc = (uint32_t)settings->local_point_code,
		.dpc = (uint32_t)settings->remote_point_code,
		.service = service_of(settings),
		.network = (uint8_t)settings->network_indicator,
		.link_selection = cic & LINK_SELECTION_MASK,
		.payload = payload,
	};
}

struct ss7_transfer ss7_reversed(struct ss7_transfer transfer)
{
	const uint32_t origin = transfer.opc;

	transfer.opc = transfer.dpc;
	transfer.dpc = origin;
	return transfer;
}

bool ss7_controls_circuit(const struct ss7_settings *settings, uint32_t cic)
{
	return (settings->local_point_code > settings->remote_point_code) == (cic % 2 == 0);
}

bool ss7_label_check(const struct ss7_settings *settings, const struct ss7_transfer *transfer,
                     struct problem *problem)
{
	if (transfer->opc != settings->remote_point_code)
		return PROBLEM(problem, "an SS7 message from point code %u, not %ld", transfer->opc,
		               settings->remote_point_code);
	if (transfer->network != settings->network_indicator)
		return PROBLEM(problem, "an SS7 message with network indicator %u; check ss7.network_indicator",
		               transfer->network);
	if (transfer->service != service_of(settings) && transfer->service != SERVICE_SCCP)
		return PROBLEM(problem, "an SS7 message with service indicator %u; check ss7.user_part",
		               transfer->service);
	return true;
}

bool ss7_link_send(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	return transfer->payload.size && ss7_link_is_up(link) && link->carrier->send(link, transfer);
}

struct bytes ss7_link_frame_of(TALLOC_CTX *owner, const struct ss7_link *link,
                               const struct ss7_transfer *transfer)
{
	const bool outgoing = transfer->dpc != link->settings->local_point_code;
	const struct bytes latest =
		link->carrier->latest_data ? link->carrier->latest_data(link, outgoing) : (struct bytes){ 0 };
	struct ss7_transfer on_wire;

	if (m3ua_read_data(latest, &on_wire) && bytes_equal(on_wire.payload, transfer->payload))
		return bytes_copy(owner, latest);
	return m3ua_write_data(owner, transfer, (uint32_t)link->settings->routing_context);
}

void ss7_link_observe(struct ss7_link *link, struct ss7_observer *observer)
{
	link->observer = observer;
}

void ss7_link_show(const struct ss7_link *link, struct bytes frame, bool outgoing)
{
	if (link->observer)
		link->observer->see(link->observer, frame, outgoing);
}

void ss7_link_deliver(const struct ss7_link *link, const struct ss7_transfer *transfer)
{
	struct ss7_user *user = transfer->service == SERVICE_SCCP ? link->sccp_user : link->user;

	if (user)
		user->receive(user, transfer);
}
