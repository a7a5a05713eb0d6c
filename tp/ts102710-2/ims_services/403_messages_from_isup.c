#include "tp/ts102710-2/service_steps/diverted_backward.h"
#include "tp/ts102710-2/suite.h"

/* Table 6.3.3-25 */
static const struct reason_row parameter_rows[] = {
	{ "VA_01", REDIRECTED_FOR_UNKNOWN_REASON, 404 },
	{ "VA_02", REDIRECTED_UNCONDITIONAL, 302 },
	{ "VA_03", REDIRECTED_ON_BUSY, 486 },
	{ "VA_04", REDIRECTED_ON_NO_REPLY, 408 },
	{ "VA_05", REDIRECTED_BY_DEFLECTION_IN_ALERTING, 487 },
	{ "VA_06", REDIRECTED_BY_IMMEDIATE_DEFLECTION, 480 },
	{ "VA_07", REDIRECTED_NOT_REACHABLE, 503 },
};

static struct term cause_is(const struct reason_row *row)
{
	return IS(HISTORY("last.cause"), row->cause);
}

/* The call is diverted for that reason, and has come to where a CPG for alerting or an ANM is due. */
static struct call *preamble_diverted(struct test *t, enum isup_type type, enum redirecting_reason reason)
{
	struct call *call = preamble_forwarded(t, reason);

	if (type == ANM)
		preamble_alerting(call, ANYTHING);
	return call;
}

static void restriction_is_mapped(struct test *t, enum isup_type type, const struct value_row *row)
{
	later_message_gives_response(preamble_diverted(t, type, REDIRECTED_UNCONDITIONAL), type,
	                             IS("redirection_restriction", row->value),
	                             row->value == PRESENTATION_RESTRICTED
	                                     ? HAS("Privacy", "history")
	                                     : LACKS("Privacy", "history", "session", "header"));
}

TP_ROWS(TP_403_053, nature_rows,
        .title = "The redirection number of an ACM becomes the 181's one entry",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_FIRST_ROWS,
        .broken_by = "remove History-Info from 181")
{
	number_gives_181(t, ACM, row->nature, one_entry());
}

TP_ROWS(TP_403_054, parameter_rows,
        .title = "The reason in an ACM gives the 181's cause parameter",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "remove History-Info from 181")
{
	reason_gives_181(t, ACM, row->reason, ALL(one_entry(), cause_is(row)));
}

TP(TP_403_055,
   .title = "A diversion in an ACM that may not be presented gives no 181",
   .clause = "7.5.4.3",
   .selection = IMS_DIVERSION,
   .erratum = "The flow prints the 181 that the purpose rules out. " ERRATUM_STILL_ANSWERABLE,
   .broken_by = "add 181 after sent ACM")
{
	diversion_is_kept_quiet(t, ACM);
}

TP_ROWS(TP_403_056, option_rows,
        .title = "The notification option of an ACM gives the entry's privacy",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NO_PRIVACY,
        .broken_by = "remove History-Info from 181")
{
	option_gives_181(t, ACM, row, one_entry());
}

TP_ROWS(TP_403_057, nature_rows,
        .title = "The redirection number of a CPG becomes the 181's one entry",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_FIRST_ROWS,
        .broken_by = "remove History-Info from 181")
{
	number_gives_181(t, CPG, row->nature, one_entry());
}

TP_ROWS(TP_403_058, parameter_rows,
        .title = "The reason in a CPG gives the 181's cause parameter",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NUMBER_OF_CPG,
        .broken_by = "remove History-Info from 181")
{
	reason_gives_181(t, CPG, row->reason, ALL(one_entry(), cause_is(row)));
}

TP(TP_403_059,
   .title = "A diversion in a CPG that may not be presented gives no 181",
   .clause = "7.5.4.3",
   .selection = IMS_DIVERSION,
   .erratum = ERRATUM_STILL_ANSWERABLE,
   .broken_by = "add 181 after sent CPG")
{
	diversion_is_kept_quiet(t, CPG);
}

TP_ROWS(TP_403_060, option_rows,
        .title = "The notification option of a CPG gives the entry's privacy",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NO_PRIVACY,
        .broken_by = "remove History-Info from 181")
{
	option_gives_181(t, CPG, row, one_entry());
}

TP_ROWS(TP_403_061, parameter_rows,
        .title = "A CPG for alerting gives a 180 with its redirection number and the ACM's reason",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .variants = EITHER_NATURE,
        .broken_by = "remove History-Info from 180; set History-Info.last.index to 1.1 in 180")
{
	later_number_gives_response(preamble_diverted(t, CPG, row->reason), CPG, ANYTHING,
	                            ALL(one_entry(), cause_is(row)));
}

TP_ROWS(TP_403_062, restriction_rows,
        .title = "The restriction in a CPG for alerting gives the 180's Privacy header",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = "A Privacy that does not hide the history passes, since it is the connected party's.",
        .broken_by = "set Privacy to history in 180; remove Privacy from 180")
{
	restriction_is_mapped(t, CPG, row);
}

TP_ROWS(TP_403_063, parameter_rows,
        .title = "An ANM gives a 200 with its redirection number and the ACM's reason",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .variants = EITHER_NATURE,
        .erratum = "The parameter values print two entries, where the other purposes on the same table of the "
                   "standard have one. Either form passes.",
        .broken_by = "remove History-Info from 200; set History-Info.last.index to 2 in 200")
{
	later_number_gives_response(preamble_diverted(t, ANM, row->reason), ANM, ANYTHING,
	                            ALL(ANY(two_entries(), one_entry()), cause_is(row)));
}

TP_ROWS(TP_403_064, restriction_rows,
        .title = "The restriction in an ANM gives the 200's Privacy header",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = "A Privacy that does not hide the history passes, since it is the connected party's. The "
                   "parameter values give the ANM an event indicator, which it cannot have.",
        .broken_by = "set Privacy to history in 200; remove Privacy from 200")
{
	restriction_is_mapped(t, ANM, row);
}
