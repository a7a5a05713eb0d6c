/* SIP knows no closed user group, so a call that may not leave its group ends here (TS 29.163 7.4.16). */
#include "gateway/services/service.h"

static struct isup_message *screen(struct served_call *call)
{
	return fields_number(call->iam, "ofci.closed_user_group") == CUG_WITHOUT_OUTGOING_ACCESS
	               ? facility_refusal(call->owner, "cug")
	               : NULL;
}

const struct service closed_user_group_service = { .screen = screen };
