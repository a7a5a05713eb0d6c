#include "tp/ts102710-2/suite.h"

static struct call *progress_gives_acm(struct test *t, int status, enum progress_description description,
                                       struct term acm)
{
	struct call *call = preamble_invited(t);

	response_gives_acm(
		call, status,
		ALL(callee_progress(description), status == 183 ? EARLY_MEDIA("sendonly") : ANYTHING), acm);
	return call;
}

static void progress_7_is_not_carried(struct test *t, int status)
{
	expect_progress_7_not_carried(
		progress_gives_acm(t, status, PROGRESS_DESTINATION_ISDN, no_access_transport(t)));
}

TP(TP_203_023,
   .title = "Progress indicator 1 in a 180: the ACM says not ISUP all the way",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set bci.isup_all_the_way to 1 in ACM")
{
	progress_gives_acm(t, 180, PROGRESS_NOT_END_TO_END_ISDN, IS("bci.isup_all_the_way", NO));
}

TP(TP_203_024,
   .title = "Progress indicator 2 in a 180: the ACM says ISUP to a non-ISDN access",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set bci.isup_all_the_way to 0 in ACM")
{
	progress_gives_acm(t, 180, PROGRESS_DESTINATION_NOT_ISDN,
	                   ALL(IS("bci.isup_all_the_way", YES), IS("bci.isdn_access", NO)));
}

TP(TP_203_025,
   .title = "Progress indicator 7 in a 180: the ACM says ISDN all the way",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set bci.isdn_access to 0 in ACM")
{
	progress_gives_acm(t, 180, PROGRESS_DESTINATION_ISDN, reaches_isdn_callee());
}

TP(TP_203_026,
   .title = "Progress indicator 8 in a 180: the ACM says in-band information",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove obci from ACM")
{
	progress_gives_acm(t, 180, PROGRESS_IN_BAND, IN_BAND);
}

TP(TP_203_027,
   .title = "Progress indicator 1 in a 183: the ACM says not ISUP all the way",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "set bci.isup_all_the_way to 1 in ACM")
{
	progress_gives_acm(t, 183, PROGRESS_NOT_END_TO_END_ISDN, IS("bci.isup_all_the_way", NO));
}

TP(TP_203_028,
   .title = "Progress indicator 2 in a 183: the ACM says ISUP to a non-ISDN access",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "set bci.isup_all_the_way to 0 in ACM")
{
	progress_gives_acm(t, 183, PROGRESS_DESTINATION_NOT_ISDN,
	                   ALL(IS("bci.isup_all_the_way", YES), IS("bci.isdn_access", NO)));
}

TP(TP_203_029,
   .title = "Progress indicator 7 in a 183: the ACM says ISDN all the way",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .erratum = "The ISUP values print a non-ISDN access. The text, the comment and TP_203_025 say ISDN, which "
              "the case expects.",
   .broken_by = "set bci.isdn_access to 0 in ACM")
{
	progress_gives_acm(t, 183, PROGRESS_DESTINATION_ISDN, reaches_isdn_callee());
}

TP(TP_203_030,
   .title = "Progress indicator 8 in a 183: the ACM says in-band information",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "remove obci from ACM")
{
	progress_gives_acm(t, 183, PROGRESS_IN_BAND, IN_BAND);
}

static void authorisation_gives_in_band(struct test *t, int status)
{
	response_gives_acm(preamble_invited(t), status, EARLY_MEDIA("sendonly"), IN_BAND);
}

TP(TP_203_031,
   .title = "A 183 that authorises early media: the ACM says in-band information",
   .clause = "7.2.3.2.5.2",
   .selection = "PICS 6.2.1/9",
   .broken_by = "remove obci from ACM")
{
	authorisation_gives_in_band(t, 183);
}

TP(TP_203_032,
   .title = "A 181 that authorises early media: the ACM says in-band information",
   .clause = "7.2.3.2.5.2",
   .selection = "PICS 6.2.1/9",
   .broken_by = "remove obci from ACM")
{
	authorisation_gives_in_band(t, 181);
}

TP(TP_203_033,
   .title = "Progress indicator 1 in a 180 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 180, PROGRESS_NOT_END_TO_END_ISDN,
	                   carried_progress(PROGRESS_NOT_END_TO_END_ISDN));
}

TP(TP_203_034,
   .title = "Progress indicator 2 in a 180 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 180, PROGRESS_DESTINATION_NOT_ISDN,
	                   carried_progress(PROGRESS_DESTINATION_NOT_ISDN));
}

TP(TP_203_035,
   .title = "Progress indicator 7 in a 180 gives the ACM no access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set atp.pi.description to 7 in ACM")
{
	progress_7_is_not_carried(t, 180);
}

TP(TP_203_036,
   .title = "Progress indicator 8 in a 180 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 180, PROGRESS_IN_BAND, carried_progress(PROGRESS_IN_BAND));
}

TP(TP_203_037,
   .title = "Progress indicator 1 in a 183 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 183, PROGRESS_NOT_END_TO_END_ISDN,
	                   carried_progress(PROGRESS_NOT_END_TO_END_ISDN));
}

TP(TP_203_038,
   .title = "Progress indicator 2 in a 183 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 183, PROGRESS_DESTINATION_NOT_ISDN,
	                   carried_progress(PROGRESS_DESTINATION_NOT_ISDN));
}

TP(TP_203_039,
   .title = "Progress indicator 7 in a 183 gives the ACM no access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "set atp.pi.description to 7 in ACM")
{
	progress_7_is_not_carried(t, 183);
}

TP(TP_203_040,
   .title = "Progress indicator 8 in a 183 goes into the ACM's access transport",
   .clause = "7.2.3.2.5.4",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .broken_by = "remove atp from ACM")
{
	progress_gives_acm(t, 183, PROGRESS_IN_BAND, carried_progress(PROGRESS_IN_BAND));
}
