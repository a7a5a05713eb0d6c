/*
 * libosmo-sigtran writes the addresses. Its SCCP routing is not used: that runs on M3UA alone, and hides the
 * bytes that evidence needs.
 */
#include "link/sccp_point.h"

#include "link/sigtran.h"
#include "link/ss7_carrier.h"

#include <osmocom/core/msgb.h>
#include <osmocom/sigtran/sccp_sap.h>
#include <stdio.h>

/* Exported by the library, but in none of its installed headers. */
int osmo_sccp_addr_encode(struct msgb *msg, const struct osmo_sccp_addr *in);

enum {
	ADDRESS_SPACE = 64,
	HAS_POINT_CODE = 0x01,
	HAS_SUBSYSTEM = 0x02,
	LONGEST_CODED_POINT_CODE = 14,

	SUBSYSTEM_ALLOWED = 1,
	SUBSYSTEM_TEST = 3,
};

struct sccp_point {
	struct ss7_user link_user;
	struct ss7_link *link;
	const struct sccp_settings *settings;
	struct ss7_user *user;
};

static struct bytes address_of(TALLOC_CTX *owner, const struct sccp_point *point, long point_code,
                               long subsystem, const char *title)
{
	struct osmo_sccp_addr address = { .presence = OSMO_SCCP_ADDR_T_SSN,
		                          .ri = title ? OSMO_SCCP_RI_GT : OSMO_SCCP_RI_SSN_PC,
		                          .pc = (uint32_t)point_code,
		                          .ssn = (uint32_t)subsystem };
	struct msgb *coded = memory_checked(msgb_alloc(ADDRESS_SPACE, "address"));

	if (title) {
		address.presence |= OSMO_SCCP_ADDR_T_GT;
		address.gt = (struct osmo_sccp_gt){ .gti = OSMO_SCCP_GTI_TT_NPL_ENC_NAI,
			                            .tt = (uint8_t)point->settings->translation_type,
			                            .npi = OSMO_SCCP_NPI_E164_ISDN,
			                            .nai = OSMO_SCCP_NAI_INTL };
		snprintf(address.gt.digits, sizeof(address.gt.digits), "%s", title);
	} else if (point->link->settings->point_code_bits == LONGEST_CODED_POINT_CODE) {
		address.presence |= OSMO_SCCP_ADDR_T_PC;
	}
	SIGTRAN(osmo_sccp_addr_encode)(coded, &address);

	const struct bytes bytes = bytes_copy(owner, (struct bytes){ msgb_data(coded), msgb_length(coded) });

	msgb_free(coded);
	return bytes;
}

/* 0 if it has none. The library would check no length, and knows only point codes of two octets. */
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
	    (data.data[1] != OSMO_SCCP_SSN_MGMT && data.data[1] != point->settings->local_subsystem))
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
	    subsystem_of(point, message.called) != OSMO_SCCP_SSN_MGMT)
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
