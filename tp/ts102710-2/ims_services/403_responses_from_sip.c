#include "tp/ts102710-2/service_steps/diverted_response.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_FIRST_ENTRY \
	"The parameter values put the cause in the first entry. The case puts it in the last, as the other " \
	"purposes do."

/* Table 6.3.3-4 */
static const struct reason_row parameter_rows[] = {
	{ "VA_01", REDIRECTED_FOR_UNKNOWN_REASON, 404 },
	{ "VA_02", REDIRECTED_UNCONDITIONAL, 302 },
	{ "VA_03", REDIRECTED_ON_BUSY, 486 },
	{ "VA_04", REDIRECTED_ON_NO_REPLY, 408 },
	{ "VA_05", REDIRECTED_BY_IMMEDIATE_DEFLECTION, 480 },
	{ "VA_06", REDIRECTED_NOT_REACHABLE, 503 },
	{ "VA_07", REDIRECTED_BY_DEFLECTION_IN_ALERTING, 487 },
};

/* Table 6.3.3-5 */
static const struct event_row {
	const char *name;
	int cause;
	enum progress_event event;
} event_rows[] = {
	{ "VA_01", 486, EVENT_FORWARDED_ON_BUSY },
	{ "VA_02", 408, EVENT_FORWARDED_ON_NO_REPLY },
	{ "VA_03", 302, EVENT_FORWARDED_UNCONDITIONAL },
};

static void cause_gives(struct test *t, enum diversion_stage stage, int cause, struct term expected)
{
	diverted_response_gives(t, BY_CAUSE_AT(stage), (struct diverted_response){ .cause = cause }, expected);
}

static void cause_gives_number_and(struct test *t, enum diversion_stage stage, int cause, struct term expected)
{
	diverted_response_gives(t, BY_CAUSE_AT(stage),
	                        (struct diverted_response){ .cause = cause, .check_number = true }, expected);
}

TP(TP_403_001,
   .title = "The last entry of a 181 becomes the ACM's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from ACM")
{
	target_is_mapped(t, BY_CAUSE_AT(FORWARDED_AS_ACM), ANYTHING);
}

TP(TP_403_001A,
   .title = "A cause parameter in a 181 is notified in the ACM",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "remove notification from ACM")
{
	cause_gives(t, FORWARDED_AS_ACM, 302, DIVERTING_NOTIFIED);
}

TP_ROWS(TP_403_002, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the ACM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(FORWARDED_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_403_003, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the ACM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(FORWARDED_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_403_004, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the ACM's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_FIRST_ENTRY " " ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_CAUSE_AT(FORWARDED_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_403_005, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the ACM's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_CAUSE_AT(FORWARDED_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_403_006, parameter_rows,
        .title = "The cause parameter of a 181 gives the ACM's redirecting reason",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .broken_by = "change diversion.reason in ACM")
{
	cause_gives_number_and(t, FORWARDED_AS_ACM, row->cause,
	                       ALL(DIVERTING_NOTIFIED, IS("diversion.reason", row->reason)));
}

TP_ROWS(TP_403_007, event_rows,
        .title = "The cause parameter of a 181 gives the CPG's national event",
        .clause = "7.5.4.2.1",
        .selection = "PICS 6.3.5/3 AND " IMS_DIVERSION,
        .broken_by = "set event.indicator to 2 in CPG")
{
	cause_gives_number_and(t, FORWARDED_AS_CPG, row->cause,
	                       ALL(EVENT(row->event), DIVERTING_NOTIFIED, PRESENT("diversion")));
}

TP(TP_403_008,
   .title = "The last entry of a 181 becomes the CPG's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from CPG")
{
	target_is_mapped(t, BY_CAUSE_AT(FORWARDED_AS_CPG), ANYTHING);
}

TP(TP_403_008A,
   .title = "A cause parameter in a 181 is notified in the CPG",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "remove notification from CPG")
{
	cause_gives(t, FORWARDED_AS_CPG, 302, DIVERTING_NOTIFIED);
}

TP(TP_403_008B,
   .title = "A cause parameter in a 181 gives a CPG for progress",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "set event.indicator to 1 in CPG")
{
	/* A cause that has no national event. */
	cause_gives(t, FORWARDED_AS_CPG, 480, EVENT(EVENT_PROGRESS));
}

TP_ROWS(TP_403_009, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the CPG's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(FORWARDED_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_403_010, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the CPG's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(FORWARDED_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_403_011, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the CPG's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_CAUSE_AT(FORWARDED_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_403_012, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the CPG's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_CAUSE_AT(FORWARDED_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_403_013, parameter_rows,
        .title = "The cause parameter of a 181 gives the CPG's redirecting reason",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .broken_by = "change diversion.reason in CPG")
{
	cause_gives_number_and(t, FORWARDED_AS_CPG, row->cause,
	                       ALL(DIVERTING_NOTIFIED, IS("diversion.reason", row->reason)));
}

TP(TP_403_014,
   .title = "The last entry of a 180 becomes the ACM's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from ACM")
{
	target_is_mapped(t, BY_CAUSE_AT(RINGING_AS_ACM), ANYTHING);
}

TP(TP_403_014A,
   .title = "A cause parameter in a 180 is notified in the ACM",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "remove notification from ACM")
{
	cause_gives(t, RINGING_AS_ACM, 302, DIVERTING_NOTIFIED);
}

TP_ROWS(TP_403_015, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the ACM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(RINGING_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_403_016, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the ACM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(RINGING_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_403_017, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the ACM's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_CAUSE_AT(RINGING_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_403_018, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the ACM's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = "The title has a 181 for the 180 of the purpose. " ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_CAUSE_AT(RINGING_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_403_019, parameter_rows,
        .title = "The cause parameter of a 180 gives the ACM's redirecting reason",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_FIRST_ENTRY,
        .broken_by = "change diversion.reason in ACM")
{
	cause_gives_number_and(t, RINGING_AS_ACM, row->cause, IS("diversion.reason", row->reason));
}

TP(TP_403_020,
   .title = "The last entry of a 180 becomes the CPG's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from CPG")
{
	target_is_mapped(t, BY_CAUSE_AT(RINGING_AS_CPG), ANYTHING);
}

TP(TP_403_020A,
   .title = "A cause parameter in a 180 is notified in the CPG",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "remove notification from CPG")
{
	cause_gives(t, RINGING_AS_CPG, 302, DIVERTING_NOTIFIED);
}

TP(TP_403_020B,
   .title = "A cause parameter in a 180 gives a CPG for alerting",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .broken_by = "set event.indicator to 2 in CPG")
{
	cause_gives(t, RINGING_AS_CPG, 302, EVENT(EVENT_ALERTING));
}

TP_ROWS(TP_403_021, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the CPG's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(RINGING_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_403_022, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the CPG's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(RINGING_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_403_023, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the CPG's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_CAUSE_AT(RINGING_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_403_024, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the CPG's notification option",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = "The title has a 181 for the 180 of the purpose. " ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_CAUSE_AT(RINGING_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_403_025, parameter_rows,
        .title = "The cause parameter of a 180 gives the CPG's redirecting reason",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .broken_by = "change diversion.reason in CPG")
{
	cause_gives_number_and(t, RINGING_AS_CPG, row->cause, IS("diversion.reason", row->reason));
}

TP(TP_403_026,
   .title = "The last entry of a 200 becomes the ANM's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from ANM")
{
	target_is_mapped(t, BY_CAUSE_AT(ANSWER_AS_ANM), ANYTHING);
}

TP_ROWS(TP_403_027, history_privacy_rows,
        .title = "The escaped Privacy of a 200 gives the ANM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ANM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(ANSWER_AS_ANM), IN_ENTRY, row);
}

TP_ROWS(TP_403_028, history_privacy_rows,
        .title = "The Privacy header of a 200 gives the ANM's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ANM")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(ANSWER_AS_ANM), IN_HEADER, row);
}

TP(TP_403_029,
   .title = "The last entry of a 200 becomes the CON's redirection number",
   .clause = "7.5.4.2.1",
   .selection = IMS_DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from CON")
{
	target_is_mapped(t, BY_CAUSE_AT(ANSWER_AS_CON), ANYTHING);
}

TP_ROWS(TP_403_030, history_privacy_rows,
        .title = "The escaped Privacy of a 200 gives the CON's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CON")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(ANSWER_AS_CON), IN_ENTRY, row);
}

TP_ROWS(TP_403_031, history_privacy_rows,
        .title = "The Privacy header of a 200 gives the CON's restriction of the number",
        .clause = "7.5.4.2.1",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CON")
{
	privacy_gives_restriction(t, BY_CAUSE_AT(ANSWER_AS_CON), IN_HEADER, row);
}
