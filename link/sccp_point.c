/* libosmo-sigtran's SCCP is not used: it runs on M3UA alone, and hides the bytes that evidence needs. */
#include "link/sccp_point.h"

#include "link/ss7_carrier.h"

#include <string.h>

/* Q.713 3.4 */
enum {
	HAS_POINT_CODE = 0x01,
	HAS_SUBSYSTEM = 0x02,
	/* With a translation type, a numbering plan, an encoding scheme and a nature of address. */
	HAS_FULL_TITLE = 0x10,
	ROUTE_ON_SUBSYSTEM = 0x40,
	LONGEST_CODED_POINT_CODE = 14,
	E164_WITH_ODD_DIGITS = 0x11,
	E164_WITH_EVEN_DIGITS = 0x12,
	INTERNATIONAL_NUMBER = 4,
	DIGIT_BITS = 4,
};

enum {
	MANAGEMENT_SUBSYSTEM = 1,
	SUBSYSTEM_ALLOWED = 1,
	SUBSYSTEM_TEST = 3,
};

struct sccp_point {
	struct ss7_user link_user;
	struct ss7_link *link;
	const struct sccp_settings *settings;
	struct ss7_user *user;
};

static void add_title(struct buffer *address, long translation_type, const char *digits)
{
	const size_t count = strlen(digits);

	buffer_add_octet(address, (unsigned)translation_type);
	buffer_add_octet(address, count % 2 ? E164_WITH_ODD_DIGITS : E164_WITH_EVEN_DIGITS);
	buffer_add_octet(address, INTERNATIONAL_NUMBER);
	for (size_t i = 0; i < count; i += 2)
		buffer_add_octet(address, (digits[i] - '0') | (i + 1 < count ? digits[i + 1] - '0' : 0)
		                                                      << DIGIT_BITS);
}

static struct bytes address_of(TALLOC_CTX *owner, const struct sccp_point *point, long point_code,
                               long subsystem, const char *title)
{
	const bool has_point_code =
		!title && point->link->settings->point_code_bits == LONGEST_CODED_POINT_CODE;
	struct buffer *address = buffer_new(owner);

	buffer_add_octet(address, HAS_SUBSYSTEM | (has_point_code ? HAS_POINT_CODE : 0) |
	                                  (title ? HAS_FULL_TITLE : ROUTE_ON_SUBSYSTEM));
	if (has_point_code)
		buffer_add_little_endian(address, (uint64_t)point_code, 2);
	buffer_add_octet(address, (unsigned)subsystem);
	if (title)
		add_title(address, point->settings->translation_type, title);
	return buffer_bytes(address);
}

/* 0 if it has none. */
static long subsystem_of(const struct sccp_point *point, struct bytes address)
{
	const uint8_t indicator = address.data[0];
	const size_t at = 1 + (indicator & HAS_POINT_CODE ? ss7_point_code_size(point->link->settings) : 0);

	return indicator & HAS_SUBSYSTEM && at < address.size ? address.data[at] : 0;
}

static struct ss7_transfer transfer_of(TALLOC_CTX *owner, const struct sccp_point *point,
                                       const struct sccp_message *message)
{
	struct ss7_transfer transfer = ss7_outgoing(point->link->settings, 0, sccp_write(owner, message));

	transfer.service = SERVICE_SCCP;
	return transfer;
}

struct ss7_transfer sccp_point_outgoing(TALLOC_CTX *owner, const struct sccp_point *point, struct bytes called,
                                        struct bytes data)
{
	const struct ss7_settings *ss7 = point->link->settings;
	const struct sccp_settings *settings = point->settings;
	const struct sccp_message message = {
		.type = settings->message == SCCP_EXTENDED ? SCCP_XUDT : SCCP_UDT,
		.called = called.size ? called
		                      : address_of(owner, point, ss7->remote_point_code,
		                                   settings->remote_subsystem, settings->remote_global_title),
		.calling = address_of(owner, point, ss7->local_point_code, settings->local_subsystem,
		                      settings->local_global_title),
		.data = data,
	};

	return transfer_of(owner, point, &message);
}

bool sccp_point_read(const struct sccp_point *point, struct bytes payload, struct sccp_message *message,
                     struct problem *problem)
{
	if (!sccp_read(payload, message, problem))
		return false;

	const long subsystem = subsystem_of(point, message->called);

	return !subsystem || subsystem == point->settings->local_subsystem ||
	       PROBLEM(problem, "it is for subsystem %ld; check sccp.local_subsystem", subsystem);
}

/* Q.714 5.3.4: a subsystem that is in service says so, and any other says nothing. */
static void answer_management(const struct sccp_point *point, const struct sccp_message *request)
{
	const struct bytes data = request->data;

	if (data.size < 2 || data.data[0] != SUBSYSTEM_TEST ||
	    (data.data[1] != MANAGEMENT_SUBSYSTEM && data.data[1] != point->settings->local_subsystem))
		return;

	struct buffer *allowed = buffer_new(NULL);

	buffer_add_octet(allowed, SUBSYSTEM_ALLOWED);
	buffer_add(allowed, bytes_from(data, 1));

	const struct ss7_transfer answer = transfer_of(allowed, point,
	                                               &(struct sccp_message){ .type = SCCP_UDT,
	                                                                       .called = request->calling,
	                                                                       .calling = request->called,
	                                                                       .data = buffer_bytes(allowed) });

	ss7_link_send(point->link, &answer);
	talloc_free(allowed);
}

static void on_transfer(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	const struct sccp_point *point = OWNER_OF(user, struct sccp_point, link_user);
	struct sccp_message message;
	struct problem for_the_user;

	if (!sccp_read(transfer->payload, &message, &for_the_user) ||
	    subsystem_of(point, message.called) != MANAGEMENT_SUBSYSTEM)
		point->user->receive(point->user, transfer);
	else if (!sccp_is_returned(&message))
		answer_management(point, &message);
}

struct sccp_point *sccp_point_open(TALLOC_CTX *owner, struct ss7_link *link,
                                   const struct sccp_settings *settings, struct ss7_user *user)
{
	struct sccp_point *point = NEW(owner, struct sccp_point);

	*point = (struct sccp_point){ { on_transfer }, link, settings, user };
	link->sccp_user = &point->link_user;
	return point;
}
