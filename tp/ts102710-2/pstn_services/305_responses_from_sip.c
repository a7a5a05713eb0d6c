#include "tp/ts102710-2/service_steps/diverted_response.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_TWO_ENTRIES \
	"The parameter values add a third entry, which no Reason leads to. The case sends two, as the other " \
	"purposes do. " ERRATUM_NONE_OR_ABSENT

#define ERRATUM_HISTORY_IN_180 \
	"The parameter values print History-Info for the 181 only. The 180 has it too, as the title says."

static enum progress_event event_for(enum redirecting_reason reason)
{
	if (reason == REDIRECTED_ON_BUSY)
		return EVENT_FORWARDED_ON_BUSY;
	return reason == REDIRECTED_ON_NO_REPLY ? EVENT_FORWARDED_ON_NO_REPLY : EVENT_PROGRESS;
}

static struct diverted_response response_for(struct test *t, const struct reason_row *row)
{
	return (struct diverted_response){ .cause = row->cause,
		                           .nature = nature_variant(t),
		                           .check_number = true,
		                           .national_event = event_for(row->reason) };
}

static void target_and_reason_are_mapped(struct test *t, enum diversion_stage stage,
                                         const struct reason_row *row)
{
	diverted_response_gives(t, BY_REASON_AT(stage), response_for(t, row),
	                        IS("diversion.reason", row->reason));
}

static void diversion_is_notified(struct test *t, enum diversion_stage stage)
{
	diverted_response_gives(t, BY_REASON_AT(stage), (struct diverted_response){ 0 }, DIVERTING_NOTIFIED);
}

static void target_comes_with(struct test *t, enum diversion_stage stage, struct term expected)
{
	diverted_response_gives(t, BY_REASON_AT(stage),
	                        (struct diverted_response){ .check_number = true, .told_before = true },
	                        expected);
}

/* Table 6.2.5-6 */
static const struct reason_row event_rows[] = { { "VA_01", REDIRECTED_ON_BUSY, 486 },
	                                        { "VA_02", REDIRECTED_ON_NO_REPLY, 408 } };

TP_ROWS(TP_305_001, KNOWN_CAUSE_ROWS,
        .title = "The History-Info of a 181 gives the ACM's redirection number and reason",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .broken_by = "remove redirection_number from ACM; change diversion.reason in ACM")
{
	target_and_reason_are_mapped(t, FORWARDED_AS_ACM, row);
}

TP(TP_305_001A,
   .title = "A diversion in a 181 is notified in the ACM",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .broken_by = "remove notification from ACM")
{
	diversion_is_notified(t, FORWARDED_AS_ACM);
}

TP_ROWS(TP_305_002, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the ACM's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_REASON_AT(FORWARDED_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_305_003, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the ACM's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_TWO_ENTRIES,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_REASON_AT(FORWARDED_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_305_004, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the ACM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_REASON_AT(FORWARDED_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_305_005, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the ACM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_REASON_AT(FORWARDED_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_305_006, KNOWN_CAUSE_ROWS,
        .title = "The History-Info of a 181 gives the CPG's redirection number and reason",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .broken_by = "remove redirection_number from CPG; change diversion.reason in CPG")
{
	target_and_reason_are_mapped(t, FORWARDED_AS_CPG, row);
}

TP(TP_305_006A,
   .title = "A diversion in a 181 is notified in the CPG",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .broken_by = "remove notification from CPG")
{
	diversion_is_notified(t, FORWARDED_AS_CPG);
}

TP_ROWS(TP_305_007, event_rows,
        .title = "The escaped Reason of a 181 gives the CPG's national event",
        .clause = "7.4.6.2.2",
        .selection = "PICS 6.3.5/1 AND " DIVERSION,
        .variants = EITHER_NATURE,
        .broken_by = "set event.indicator to 2 in CPG")
{
	diverted_response_gives(t, BY_REASON_AT(FORWARDED_AS_CPG), response_for(t, row),
	                        EVENT(event_for(row->reason)));
}

TP_ROWS(TP_305_008, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the CPG's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_REASON_AT(FORWARDED_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_305_009, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the CPG's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_REASON_AT(FORWARDED_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_305_010, history_privacy_rows,
        .title = "The Privacy header of a 181 gives the CPG's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_REASON_AT(FORWARDED_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_305_011, history_privacy_rows,
        .title = "The escaped Privacy of a 181 gives the CPG's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_REASON_AT(FORWARDED_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_305_012, KNOWN_CAUSE_ROWS,
        .title = "The History-Info of a 180 gives the ACM's redirection number and reason",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .broken_by = "remove redirection_number from ACM; change diversion.reason in ACM")
{
	target_and_reason_are_mapped(t, RINGING_AS_ACM, row);
}

TP(TP_305_012A,
   .title = "A diversion in a 180 is notified in the ACM",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .erratum = "The purpose says \"call is diverted\". The case expects \"call is diverting\", as the "
              "parameter values do.",
   .broken_by = "remove notification from ACM")
{
	target_comes_with(t, RINGING_AS_ACM, DIVERTING_NOTIFIED);
}

TP_ROWS(TP_305_013, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the ACM's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_REASON_AT(RINGING_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_305_014, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the ACM's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in ACM")
{
	privacy_gives_option(t, BY_REASON_AT(RINGING_AS_ACM), IN_ENTRY, row);
}

TP_ROWS(TP_305_015, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the ACM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = "The parameter values print a 181 for the 180. " ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_REASON_AT(RINGING_AS_ACM), IN_HEADER, row);
}

TP_ROWS(TP_305_016, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the ACM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = "The parameter values print a 181 for the 180. " ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ACM")
{
	privacy_gives_restriction(t, BY_REASON_AT(RINGING_AS_ACM), IN_ENTRY, row);
}

TP(TP_305_017,
   .title = "The History-Info of a 180 gives the CPG's redirection number",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_HISTORY_IN_180,
   .broken_by = "remove redirection_number from CPG; remove diversion from CPG")
{
	diverted_response_gives(t, BY_REASON_AT(RINGING_AS_CPG),
	                        (struct diverted_response){ .nature = nature_variant(t),
	                                                    .check_number = true,
	                                                    .told_before = true },
	                        ALL(EVENT(EVENT_ALERTING), PRESENT("diversion")));
}

TP(TP_305_017A,
   .title = "A diversion in a 180 is notified in the CPG",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .erratum = ERRATUM_HISTORY_IN_180,
   .broken_by = "remove notification from CPG")
{
	target_comes_with(t, RINGING_AS_CPG, DIVERTING_NOTIFIED);
}

TP(TP_305_017B,
   .title = "A 180 after a diversion gives a CPG for alerting",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .erratum = ERRATUM_HISTORY_IN_180,
   .broken_by = "set event.indicator to 2 in CPG")
{
	target_comes_with(t, RINGING_AS_CPG, EVENT(EVENT_ALERTING));
}

TP_ROWS(TP_305_018, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the CPG's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_REASON_AT(RINGING_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_305_019, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the CPG's notification option",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change diversion.notification in CPG")
{
	privacy_gives_option(t, BY_REASON_AT(RINGING_AS_CPG), IN_ENTRY, row);
}

TP_ROWS(TP_305_020, history_privacy_rows,
        .title = "The Privacy header of a 180 gives the CPG's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_REASON_AT(RINGING_AS_CPG), IN_HEADER, row);
}

TP_ROWS(TP_305_021, history_privacy_rows,
        .title = "The escaped Privacy of a 180 gives the CPG's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in CPG")
{
	privacy_gives_restriction(t, BY_REASON_AT(RINGING_AS_CPG), IN_ENTRY, row);
}

TP(TP_305_022,
   .title = "The History-Info of a 200 gives the ANM's redirection number",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .variants = EITHER_NATURE,
   .broken_by = "remove redirection_number from ANM")
{
	target_is_mapped(t, BY_REASON_AT(ANSWER_AS_ANM), ANYTHING);
}

TP_ROWS(TP_305_023, history_privacy_rows,
        .title = "The Privacy header of a 200 gives the ANM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ANM")
{
	privacy_gives_restriction(t, BY_REASON_AT(ANSWER_AS_ANM), IN_HEADER, row);
}

TP_ROWS(TP_305_024, history_privacy_rows,
        .title = "The escaped Privacy of a 200 gives the ANM's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE_OR_ABSENT,
        .broken_by = "change redirection_restriction in ANM")
{
	privacy_gives_restriction(t, BY_REASON_AT(ANSWER_AS_ANM), IN_ENTRY, row);
}

TP(TP_305_025,
   .title = "The History-Info of a 200 gives the CON's redirection number",
   .clause = "7.4.6.2.2",
   .selection = DIVERSION,
   .variants = EITHER_NATURE,
   .erratum = "The flow prints an ANM for the CON.",
   .broken_by = "remove redirection_number from CON")
{
	target_is_mapped(t, BY_REASON_AT(ANSWER_AS_CON), ANYTHING);
}

TP_ROWS(TP_305_026, history_privacy_rows,
        .title = "The Privacy header of a 200 gives the CON's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = "An ANM is printed for the CON. " ERRATUM_TWO_ENTRIES,
        .broken_by = "change redirection_restriction in CON")
{
	privacy_gives_restriction(t, BY_REASON_AT(ANSWER_AS_CON), IN_HEADER, row);
}

TP_ROWS(TP_305_027, history_privacy_rows,
        .title = "The escaped Privacy of a 200 gives the CON's restriction of the number",
        .clause = "7.4.6.2.2",
        .selection = DIVERSION,
        .erratum = "An ANM is printed for the CON. " ERRATUM_TWO_ENTRIES,
        .broken_by = "change redirection_restriction in CON")
{
	privacy_gives_restriction(t, BY_REASON_AT(ANSWER_AS_CON), IN_ENTRY, row);
}
