#include "tp/ts102710-2/service_steps/active_call.h"
#include "tp/ts102710-2/service_steps/discarding.h"
#include "tp/ts102710-2/suite.h"

#include <string.h>

#define DISCARDS "PICS 6.3.7/1 AND PICS 6.3.2/17"
#define REJECTS "PICS 6.3.7/2 AND PICS 6.3.2/17"
#define COMPONENTS "remote_operations.components"

enum {
	INVOKE_ID = 23,
};

/* A sequence of [0] transferRequested, which is true, and [1] the user's national number as ISUP codes it. */
static struct bytes argument_for(struct call *call, const char *digits)
{
	const size_t count = strlen(digits);
	const size_t size = 2 + (count + 1) / 2;
	const char *hex = format("30%02zx8001ff81%02zx%s13", size + 5, size, count % 2 ? "83" : "03");
	struct problem never;
	struct bytes argument;

	for (size_t i = 0; i < count; i += 2)
		hex = format("%s%c%c", hex, i + 1 < count ? digits[i + 1] : '0', digits[i]);
	bytes_from_hex(call, hex, &argument, &never);
	return argument;
}

struct request_to_charge {
	/* Unlike the call's numbers, so that it can be told from them */
	struct party user;
	const char *component;
};

static struct request_to_charge send_request(struct call *call, enum isup_type type, const char *operation)
{
	const struct party user = party_new(call, NATURE_NATIONAL);
	const struct rose_component invoke = { ROSE_INVOKE, INVOKE_ID, operation,
		                               argument_for(call, user.digits) };
	const char *component = rose_encode(call, invoke);

	if (type != IAM)
		expect_silence(call);
	isup_send(call, type, IS("remote_operations.profile", REMOTE_OPERATIONS_PROFILE),
	          TEXT(COMPONENTS, component));
	return (struct request_to_charge){ user, component };
}

/* Neither answered nor passed on. */
static void expect_ignored(struct call *call, struct request_to_charge request)
{
	expect_never(call, PCO_ISUP, PRESENT("remote_operations"));
	expect_discarded_octets(call, PCO_SIP, request.component);
	expect_number_discarded(call, request.user);
}

/* BER has several spellings, so the message's own passes if it means the same. */
static void expect_rejection(struct call *call, const struct message *message)
{
	const struct rose_component rejection = { .kind = ROSE_RETURN_ERROR,
		                                  .invoke_id = INVOKE_ID,
		                                  .code = REV_REJECTED_BY_NETWORK };
	const char *wanted = rose_encode(call, rejection);
	const char *received = message_text(message, COMPONENTS);
	struct rose_component component;
	const bool same =
		rose_decode(call, received, &component) && text_equal(rose_encode(call, component), wanted);

	expect_also(message, TEXT(COMPONENTS, same ? received : wanted));
}

/* It may do so before the INVITE, or at any point up to the answer. */
static bool releases_call(struct call *call)
{
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	if (next_to_speak(call) == PCO_ISUP)
		return true;
	expect_invite(call);
	if (look_ahead(call, silence, "REL"))
		return true;
	sip_respond(call, 180);
	look_ahead(call, response, "*", ANY(PRESENT("bci"), PRESENT("cause")));
	if (look_ahead(call, silence, "REL"))
		return true;
	sip_respond(call, 200);
	look_ahead(call, response, "*", PRESENT("remote_operations"));
	return look_back(call, "REL") && !look_back(call, "ANM");
}

static void request_is_discarded(struct call *call, const char *operation)
{
	expect_ignored(call, send_request(call, FAC, operation));
	expect_no(call, INVITE_OR_UPDATE);
	expect_no_more(call, "INFO");
	expect_call_alive(call);
}

static void request_is_rejected(struct call *call, const char *operation)
{
	isup_take_over(call, FRJ);
	send_request(call, FAC, operation);
	expect_rejection(call, isup_expect(call, FRJ));
	expect_no_more(call, "REL");
}

TP(TP_316_001,
   .title = "A request for reverse charging in an IAM is ignored",
   .clause = "7.4.20",
   .selection = DISCARDS,
   .broken_by = "drop INVITE; set remote_operations.components to a300 in ACM; "
                "set remote_operations.components to a300 in ANM")
{
	struct call *call = call_new(t);

	expect_ignored(call, send_request(call, IAM, REV_CALLING_REQUEST_SETUP));
	expect_invite(call);
	expect_call_from_isup_completes(call);
}

TP(TP_316_002,
   .title = "A caller's request for reverse charging during the call is ignored",
   .clause = "7.4.20",
   .selection = DISCARDS,
   .broken_by = "add FRJ after sent FAC; add INFO after sent FAC")
{
	request_is_discarded(preamble_active_from_isup(t), REV_CALLING_REQUEST_ACTIVE);
}

TP(TP_316_003,
   .title = "A callee's request for reverse charging during the call is ignored",
   .clause = "7.4.20",
   .selection = DISCARDS,
   .broken_by = "add FRJ after sent FAC; add INFO after sent FAC")
{
	request_is_discarded(preamble_active_from_sip(t), REV_CALLED_REQUEST);
}

TP(TP_316_004,
   .title = "A request for reverse charging in an IAM is rejected in the ANM or a REL",
   .clause = "7.4.20",
   .selection = REJECTS,
   .broken_by = "remove remote_operations from ANM")
{
	struct call *call = call_new(t);

	send_request(call, IAM, REV_CALLING_REQUEST_SETUP);
	if (releases_call(call)) {
		expect_rejection(call, isup_expect(call, REL, CAUSE(CAUSE_FACILITY_REJECTED)));
		note(t, "the gateway releases the call (case B)");
		return;
	}
	expect_rejection(call, isup_expect(call, ANM));
	sip_expect_request(call, "ACK");
	expect_no_more(call, "REL");
}

TP(TP_316_005,
   .title = "A caller's request for reverse charging during the call is rejected",
   .clause = "7.4.20",
   .selection = REJECTS,
   .erratum = "The purpose names the operation for call set-up. The case sends the one for an active call, as "
              "the parameter values do.",
   .broken_by = "drop FRJ; remove remote_operations from FRJ")
{
	request_is_rejected(preamble_active_from_isup(t), REV_CALLING_REQUEST_ACTIVE);
}

TP(TP_316_006,
   .title = "A callee's request for reverse charging during the call is rejected",
   .clause = "7.4.20",
   .selection = REJECTS,
   .erratum = "The purpose names the O-MGCF and the operation for call set-up. The case follows the title and "
              "the parameter values.",
   .broken_by = "drop FRJ; remove remote_operations from FRJ")
{
	request_is_rejected(preamble_active_from_sip(t), REV_CALLED_REQUEST);
}
