/* The answers of an exchange with no supplementary services to what a gateway may ask during a call. */
#include "codecs/isup/parameter_codes.h"
#include "framework/isup/peer.h"

enum {
	SERVICE_NOT_PROVIDED = 1,
};

/* From the tester's IAM, if it sent one with that parameter. */
static bool repeat_parameter(const struct seizure *seizure, uint8_t code, struct isup_message *answer)
{
	const struct bytes content =
		seizure->setup ? isup_parameter(seizure->setup, code) : (struct bytes){ 0 };

	if (content.size)
		elements_append(answer->parameters, code, content);
	return content.size;
}

static struct isup_message *information(const struct seizure *seizure, struct field_list *request)
{
	struct isup_message *answer = isup_new(request, INF, seizure->cic);

	if (fields_number(request, "information_request.calling_address") == YES)
		isup_put(answer, "information.calling_address",
		         repeat_parameter(seizure, PARAMETER_CALLING, answer) ? ADDRESS_INCLUDED
		                                                              : ADDRESS_NOT_AVAILABLE);
	if (fields_number(request, "information_request.calling_category") == YES)
		isup_put(answer, "information.calling_category",
		         repeat_parameter(seizure, PARAMETER_CATEGORY, answer));
	return answer;
}

static struct isup_message *identification(const struct seizure *seizure, struct field_list *request)
{
	struct isup_message *answer = isup_new(request, IRS, seizure->cic);

	isup_put(answer, "mcid_response.included",
	         fields_number(request, "mcid_request.requested") == YES &&
	                 repeat_parameter(seizure, PARAMETER_CALLING, answer));
	return answer;
}

static struct isup_message *facility_refusal(const struct seizure *seizure, struct field_list *request)
{
	struct isup_message *answer = isup_new(request, FRJ, seizure->cic);

	isup_put(answer, "facility", fields_number(request, "facility"));
	isup_put(answer, "cause.location", LOCATION_REMOTE_PUBLIC);
	isup_put(answer, "cause.value", CAUSE_FACILITY_NOT_IMPLEMENTED);
	if (fields_have(request, "uu_indicators")) {
		isup_put(answer, "uu_indicators.response", YES);
		isup_put(answer, "uu_indicators.service3", SERVICE_NOT_PROVIDED);
	}
	return answer;
}

/* Its result is "insufficient information". */
static struct isup_message *loop_response(const struct seizure *seizure, struct field_list *request)
{
	struct isup_message *answer = isup_new(request, LOP, seizure->cic);
	const long reference = fields_number(request, "transfer_reference");

	isup_put(answer, "loop_prevention.response", YES);
	if (reference != FIELD_ABSENT)
		isup_put(answer, "transfer_reference", reference);
	return answer;
}

struct isup_message *answer_to_request(const struct seizure *seizure, const struct isup_message *request,
                                       struct field_list *fields)
{
	switch (request->type) {
	case INR:
		return information(seizure, fields);
	case IDR:
		return identification(seizure, fields);
	case FAR:
		return facility_refusal(seizure, fields);
	case LOP:
		return fields_number(fields, "loop_prevention.response") == NO ? loop_response(seizure, fields)
		                                                               : NULL;
	default:
		return NULL;
	}
}
