#include "codecs/isup/contents.h"

#include <string.h>

/* Each list is of the names in table_parameters.c, with a space on both sides of each. */
#define IN_ALL " mci pci "
#define INITIAL \
	" tns call_reference calling ofci redirecting redirection cug connection_request " \
	"original_called uui " \
	"atp usi uu_indicators generic_number propagation_delay usi_prime network_facility " \
	"generic_digits " \
	"origination_isc uti remote_operations notification service_activation mlpp tmr_prime " \
	"location_number forward_gvns ccss network_controls circuit_map correlation_id " \
	"diversion_treatment " \
	"called_in offering_treatment conference_treatment scf_id uid_capability echo_control " \
	"hop_counter " \
	"collect_call app pivot_capability called_directory original_called_in geodetic routing_number " \
	"query_on_release pivot_counter pivot_forward redirect_capability redirect_counter " \
	"redirect_status " \
	"redirect_forward portability carrier_selection "
#define BACKWARD \
	" obci call_reference uu_indicators uui atp notification tmu echo_control access_delivery " \
	"redirection_number " \
	"network_facility remote_operations service_activation redirection_restriction conference_treatment " \
	"app pivot_backward redirect_status connected "
#define ANSWERING BACKWARD "backward_gvns call_history generic_number "
#define RELEASING \
	" redirection redirection_number atp point_code uui congestion_level network_facility " \
	"access_delivery uu_indicators display remote_operations htr redirect_counter " \
	"redirect_backward "
#define FACILITY \
	" remote_operations service_activation transfer_number atp notification redirection_number " \
	"pivot_routing pivot_status pivot_counter pivot_backward redirect_status "
#define FACILITY_REQUEST " uu_indicators call_reference connection_request "

/*
 * Some entries go beyond the tables, since other editions or TS 29.163 use them: the connected number in an
 * ACM, the redirection number in a CON, diversion information in an ANM or CON, and remote operations in an
 * FRJ.
 */
static const char *const optional[UINT8_MAX + 1] = {
	/* NOLINTBEGIN(bugprone-suspicious-missing-comma): the lists are joined on purpose */
	[IAM] = INITIAL,
	[ACM] = BACKWARD "cause diversion uid_action ccnr htr ",
	[CPG] = ANSWERING "cause bci diversion transfer_number uid_action ccnr ",
	[ANM] = ANSWERING "bci display diversion ",
	[CON] = ANSWERING "htr diversion ",
	[REL] = RELEASING,
	[RLC] = " cause ",
	[SAM] = "",
	[CFN] = "",
	[UPT] = "",
	[UPA] = "",
	[INR] = " call_reference network_facility ",
	[INF] = " cpc calling call_reference connection_request network_facility ",
	[USR] = " atp ",
	[FOT] = " call_reference ",
	[SUS] = " call_reference ",
	[RES] = " call_reference ",
	[FAR] = FACILITY_REQUEST,
	[FAA] = FACILITY_REQUEST,
	[FRJ] = " uu_indicators remote_operations ",
	[FAC] = FACILITY,
	[NRM] = " echo_control ",
	[IDR] = " mcid_request ",
	[IRS] = " mcid_response calling atp generic_number charged_party ",
	[SGM] = " atp uui generic_digits notification generic_number ",
	[LOP] = " transfer_reference loop_prevention ",
	[APM] = " app ",
	[PRI] = " ofci obci app ",
	[SDN] = " subsequent ",
	/* NOLINTEND(bugprone-suspicious-missing-comma) */
};

/* A parameter with an extension bit may grow, and is not here. */
static const struct {
	size_t octets;
	const char *names;
} limits[] = {
	{ 1,
	  " cpc ofci obci uu_indicators tmu tmr_prime echo_control access_delivery diversion "
	  "redirection_restriction congestion_level hop_counter collect_call ccnr mcid_request mcid_response "
	  "transfer_reference loop_prevention pivot_counter redirect_counter " },
	{ 2, " bci redirection propagation_delay call_history origination_isc " },
	{ 3, " uti " },
	{ 4, " cug " },
	{ 5, " circuit_map " },
	{ 6, " mlpp " },
	{ 11, " usi usi_prime " },
	{ 129, " uui " },
};

static bool lists(const char *names, const struct element_layout *parameter)
{
	const size_t length = strlen(parameter->name);

	for (const char *at = names; (at = strstr(at, parameter->name)); at += length)
		if (at[-1] == ' ' && at[length] == ' ')
			return true;
	return false;
}

bool contents_allow(uint8_t type, const struct element_layout *parameter)
{
	return !optional[type] || lists(optional[type], parameter) || lists(IN_ALL, parameter);
}

bool contents_may_repeat(const struct element_layout *parameter)
{
	return lists(" notification generic_number generic_digits app ", parameter);
}

size_t contents_longest(const struct element_layout *parameter)
{
	EACH(limit, limits, COUNT_OF(limits))
		if (lists(limit->names, parameter))
			return limit->octets;
	return SIZE_MAX;
}
