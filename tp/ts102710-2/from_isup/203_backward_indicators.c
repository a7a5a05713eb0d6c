#include "tp/ts102710-2/suite.h"

static void response_gives_indicators(struct test *t, enum call_kind kind, int status)
{
	response_gives_acm(preamble_invited(t, iam_of_kind(kind)), status,
	                   status == 183 ? ALL(EARLY_MEDIA("sendonly"), answer_for(kind)) : ANYTHING,
	                   backward_indicators(kind, status == 180 ? SUBSCRIBER_FREE : NO_INDICATION));
}

TP(TP_203_011,
   .title = "The ACM's indicators for a 180, on a voice call",
   .clause = "7.2.3.2.5.1",
   .variants = VOICE_VARIANTS,
   .broken_by = "set bci.echo_control to 0 in ACM")
{
	response_gives_indicators(t, voice_variant(t), 180);
}

TP(TP_203_012,
   .title = "The ACM's indicators for a 181, on a voice call",
   .clause = "7.2.3.2.5.1",
   .variants = VOICE_VARIANTS,
   .broken_by = "set bci.called_party_status to 1 in ACM")
{
	response_gives_indicators(t, voice_variant(t), 181);
}

TP(TP_203_013,
   .title = "The ACM's indicators for a 183, on a voice call",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/9 AND NOT PICS 6.2.1/18",
   .variants = VOICE_VARIANTS,
   .broken_by = "set bci.called_party_status to 1 in ACM")
{
	response_gives_indicators(t, voice_variant(t), 183);
}

TP(TP_203_014,
   .title = "The ACM's indicators for a 180, on a 64 kbit/s call",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL, 180);
}

TP(TP_203_015,
   .title = "The ACM's indicators for a 181, on a 64 kbit/s call",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL, 181);
}

TP(TP_203_016,
   .title = "The ACM's indicators for a 183, on a 64 kbit/s call",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18 AND PICS 6.2.1/9",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL, 183);
}

TP(TP_203_017,
   .title = "The ACM's indicators for a 180, on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18",
   .broken_by = "set bci.interworking to 1 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL_AS_ISDN, 180);
}

TP(TP_203_018,
   .title = "The ACM's indicators for a 181, on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18",
   .broken_by = "set bci.isdn_access to 0 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL_AS_ISDN, 181);
}

TP(TP_203_019,
   .title = "The ACM's indicators for a 183, on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18 AND PICS 6.2.1/9",
   .broken_by = "set bci.isup_all_the_way to 0 in ACM")
{
	response_gives_indicators(t, CALL_DIGITAL_AS_ISDN, 183);
}

TP(TP_203_020,
   .title = "The ACM's indicators for a 180, on a fax call",
   .clause = "7.2.3.2.5.1",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_FAX, 180);
}

TP(TP_203_021,
   .title = "The ACM's indicators for a 181, on a fax call",
   .clause = "7.2.3.2.5.1",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_FAX, 181);
}

TP(TP_203_022,
   .title = "The ACM's indicators for a 183, on a fax call",
   .clause = "7.2.3.2.5.1",
   .selection = "PICS 6.2.1/9",
   .broken_by = "set bci.echo_control to 1 in ACM")
{
	response_gives_indicators(t, CALL_FAX, 183);
}
