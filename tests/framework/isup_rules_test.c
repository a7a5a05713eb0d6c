/*
 * Each ISUP rule, with dialogues that break it and legal ones that come near. A dialogue is a list of messages
 * in hex from the type on, each after its sender: A or B, and a digit for a circuit other than 1.
 */
#include "framework/monitors/catalogue.h"
#include "framework/monitors/isup/monitor.h"
#include "tests/support/support.h"

#define IAM_WITH(indicators, called, optional) "01 " indicators " 0206 04" called " " optional " 00,"
#define IAM_HAS(optional) IAM_WITH("00 6001 0a 00", "03102143", optional)
#define IAM_TO(called) IAM_WITH("00 6001 0a 00", called, "")
#define IAM_AS(indicators) IAM_WITH(indicators, "03102143", "")
#define ACM_HAS(optional) "06 1614 01 " optional " 00,"

#define IAM_ IAM_HAS("")
#define ACM_ "06 1614 00,"
#define CON_ "07 1614 00,"
#define ANM_ "09 00,"
#define CPG_ "2c 01 00,"
#define SAM_ "02 0200 02 8007,"
#define COT_ "05 01,"
#define SUS_ "0d 01 00,"
#define RES_ "0e 01 00,"
#define REL_ "0c 0200 028090,"
#define RLC_ "10 00,"
#define RSC_ "12,"
#define BLO_ "13,"
#define UBL_ "14,"
#define BLA_ "15,"
#define UBA_ "16,"
#define SGM_ "38 01 2002 0041 00,"
#define GRS_ "17 01 01 01,"
#define GRA_ "29 01 02 0100,"
#define CGB_(kind, status) "18 " kind " 01 02 01" status ","
#define CGBA_(kind, status) "1a " kind " 01 02 01" status ","

#define CALLING "A " IAM_
#define ALERTING CALLING "B " ACM_
#define ANSWERED ALERTING "B " ANM_
#define CLEARED ANSWERED "A " REL_ "B " RLC_
#define ANNOUNCING_COT "A " IAM_AS("04 6001 0a 00")

static const struct example {
	const char *rule;
	/* Its last message, and no other, breaks the rule and no other. */
	const char *wrong;
	const char *right;
	enum {
		TRUNK,
		BICC_TRUNK,
		SIP_I
	} path;
} examples[] = {
	{ "isup.message-format", "B 06 16", "B f0 16", TRUNK },
	{ "isup.message-format", "B 06 1614 01 290101", "B " ACM_HAS("290101"), TRUNK },
	{ "isup.message-format", "B 0c 0500 028090", "B 31 0500", TRUNK },
	{ "isup.unused-octets", "B 09 00 ffff", "B 09 00 00, B 09 01 00", TRUNK },
	{ "isup.unused-octets", "B 0c 0300 ff 028090", "B 2b 0401 010c 0100", TRUNK },
	{ "isup.parameter-length", "B " ACM_HAS("2902 0100"), "B " ACM_HAS("2c02 0180"), TRUNK },
	{ "isup.parameter-length", "A " IAM_HAS("0a01 03"), "A " IAM_HAS("1301 03"), TRUNK },
	{ "isup.parameter-length", "A " IAM_HAS("2000"), "A " IAM_HAS("f000"), TRUNK },
	{ "isup.parameter-length", "A " IAM_HAS("0303 7d0291"), "A " IAM_HAS("0304 7d029181"), SIP_I },
	{ "isup.parameter-length", "A 02 0200 01 00", "A " SAM_, TRUNK },
	{ "isup.repeated-parameter", "A " IAM_HAS("0a03 031321 0a03 031343"),
	  "A " IAM_HAS("c004 06031321 c004 01031343 f000 f000"), TRUNK },
	{ "isup.repeated-parameter", "B " ACM_HAS("1102 1614"), "B " ACM_HAS("2c01fb 2c01e0"), TRUNK },
	{ "isup.misplaced-parameter", "B " ACM_HAS("0a03 031321"), "B " ACM_HAS("0a03 031321 3902 0ac0"),
	  TRUNK },
	{ "isup.misplaced-parameter", "A " IAM_HAS("290101"), "A " IAM_HAS("fe0101"), TRUNK },
	{ "isup.missing-parameter", "A " IAM_HAS("080103"), "A " IAM_HAS("080103 1a04 04900001"), TRUNK },
	{ "isup.missing-parameter", "A " IAM_AS("00 6001 0a 06"),
	  "A " IAM_WITH("00 6001 0a 06", "03102143", "3e0100"), TRUNK },
	{ "isup.missing-parameter", "A 04 0300 00", "A 04 0100 00", TRUNK },
	{ "isup.missing-parameter", "A 04 2000 00", "A 04 2000 01 09010a 00", TRUNK },
	{ "isup.number-filler", "A " IAM_TO("831021f3"), "A " IAM_TO("031021f3"), TRUNK },
	{ "isup.number-filler", "A " IAM_HAS("0a02 8313"), "A " IAM_HAS("0a03 831301"), TRUNK },
	{ "isup.end-of-pulsing", "A " IAM_TO("0310f143"), "A " IAM_TO("0310dbfc"), TRUNK },
	{ "isup.end-of-pulsing", "A " IAM_HAS("0a03 0313f1"), "A " IAM_HAS("2803 0310f1"), TRUNK },
	{ "isup.number-indicators", "A " IAM_TO("00102143"), "A " IAM_TO("7e502143"), TRUNK },
	{ "isup.number-indicators", "A " IAM_HAS("0a03 037321"), "A " IAM_HAS("0a02 0007 c004 80000021"),
	  TRUNK },
	{ "isup.address-not-available", "A " IAM_HAS("0a03 031b21"), "A " IAM_HAS("0a03 031f21"), TRUNK },
	{ "isup.address-not-available", "B 09 01 2102 0008 00", "B 09 01 2102 000b 00", TRUNK },
	{ "isup.spare-value", "B 2c 07 00", "B 2c 86 00", TRUNK },
	{ "isup.spare-value", "B 06 1e14 00", "B 06 1a14 00", TRUNK },
	{ "isup.spare-value", "A " IAM_AS("00 6001 0a 01"), "A " IAM_AS("00 60f1 e0 03"), TRUNK },
	{ "isup.spare-bits", "A " IAM_AS("80 6001 0a 00"), "B " ACM_HAS("2901f1"), TRUNK },
	{ "isup.redirection-counter", "A " IAM_HAS("1302 0330"), "A " IAM_HAS("1302 033d"), TRUNK },
	{ "isup.redirection-counter", "A " IAM_HAS("1302 0336"), "A " IAM_HAS("1302 0000"), TRUNK },
	{ "isup.extension-bit", "B 0c 0200 028010", "B 0c 0200 04 00809101", TRUNK },
	{ "isup.extension-bit", "B " ACM_HAS("2c017b"), "B " ACM_HAS("2c01fb"), TRUNK },

	{ "isup.circuit-busy", CALLING "A " IAM_, CALLING "A2 " IAM_, TRUNK },
	{ "isup.circuit-busy", ALERTING "B " IAM_, CALLING "B " IAM_ "A " ACM_ "A " ANM_, TRUNK },
	{ "isup.circuit-busy", CALLING "A " REL_ "A " IAM_, CLEARED "A " IAM_ "B " CON_, TRUNK },
	{ "isup.circuit-busy", ALERTING "A " REL_ "B " REL_ "B " RLC_ "B " IAM_,
	  ALERTING "A " REL_ "B " REL_ "B " RLC_ "A " RLC_ "B " IAM_, TRUNK },
	{ "isup.circuit-busy", "A2 " IAM_ "B " CGB_("00", "02") "A " CGBA_("00", "00") "A2 " IAM_,
	  "A2 " IAM_ "B " GRS_ "A " GRA_ "A2 " IAM_, TRUNK },
	{ "isup.no-call", CLEARED "B " CPG_, ANSWERED "A " REL_ "B " CPG_ "B " RLC_ "B " RLC_ "B " REL_,
	  TRUNK },
	{ "isup.no-call", CLEARED "A " COT_, CLEARED "A 11, B 24, A 05 00, A 11, A " REL_ "B " RLC_, TRUNK },
	{ "isup.no-call", "A " RSC_ "B " RLC_ "B " ANM_, "B " ANM_ "B " CPG_ "A " SAM_ "A " RES_, TRUNK },
	{ "isup.direction", CALLING "A " ACM_, ALERTING "A " CPG_ "A " SAM_, TRUNK },
	{ "isup.direction", CALLING "B " SAM_, CALLING "B " IAM_ "B " SAM_ "B " ACM_, TRUNK },
	{ "isup.direction", CALLING "B " IAM_ "B " ACM_ "A " ACM_, CALLING "B " IAM_ "A " CON_, TRUNK },
	{ "isup.digits-after-end", "A " IAM_TO("031021f3") "A " SAM_,
	  "A " IAM_TO("031021f3") "A 02 0200 02 800f", TRUNK },
	{ "isup.digits-after-end", CALLING "A 02 0200 02 00f1, A " SAM_, CALLING "A " SAM_ "A " SAM_, TRUNK },
	{ "isup.acm-once", ALERTING "B " ACM_, CLEARED ALERTING, TRUNK },
	{ "isup.acm-once", ALERTING "B " CON_, ALERTING "B " CPG_ "B " CPG_, TRUNK },
	{ "isup.acm-once", ALERTING "B 06 1214 00", ALERTING "B " ACM_ "B2 06 1214 00", SIP_I },
	{ "isup.progress-before-acm", CALLING "B " CPG_, CALLING "A " CPG_ "B " CON_ "B " CPG_, TRUNK },
	{ "isup.answer-without-acm", CALLING "B " ANM_, CALLING "B " CON_, TRUNK },
	{ "isup.after-answer", CALLING "B " CON_ "B " ACM_, CALLING "B " CON_ "B 31 0102", TRUNK },
	{ "isup.after-answer", ANSWERED "A " REL_ "B " ANM_, ALERTING "A " REL_ "B " ANM_, TRUNK },
	{ "isup.after-answer", CALLING "B " CON_ "B " ANM_, CALLING "B " CPG_ "B " ANM_, SIP_I },
	{ "isup.continuity", CALLING "A " COT_, ANNOUNCING_COT "A " COT_, TRUNK },
	{ "isup.continuity", ANNOUNCING_COT "A " COT_ "A " COT_, ANNOUNCING_COT "A 05 00, A 11, A 05 00",
	  TRUNK },
	{ "isup.answer-before-continuity", ANNOUNCING_COT "B " CON_,
	  ANNOUNCING_COT "B " ACM_ "A " COT_ "B " ANM_, TRUNK },
	{ "isup.segment", ALERTING "B " SGM_, CALLING "B " ACM_HAS("290104") "B 31 00, B " SGM_, TRUNK },
	{ "isup.suspend", ALERTING "B " SUS_, ANSWERED "B " SUS_, TRUNK },
	{ "isup.suspend", ALERTING "A " SUS_, ANSWERED "B " REL_ "A " SUS_, TRUNK },
	{ "isup.resume", ANSWERED "A " SUS_ "B " RES_, ANSWERED "B " SUS_ "B " RES_, TRUNK },
	{ "isup.after-release", CALLING "B " REL_ "B " ACM_, CALLING "B " REL_ "B " REL_ "B " RSC_ "A " SAM_,
	  TRUNK },
	{ "isup.after-release", ALERTING "B " RSC_ "B " ANM_, ALERTING "B " RSC_ "B " BLO_ "B 31 00", TRUNK },
	{ "isup.release-complete", ANSWERED "B " RLC_,
	  ANSWERED "A " REL_ "A " REL_ "B " RLC_ CALLING "B " RLC_ "B " ACM_, TRUNK },

	{ "isup.group-range", "A 17 01 01 00", "A 2a 01 01 00", TRUNK },
	{ "isup.group-range", "A 17 01 01 20", "A 18 00 01 02 0001", BICC_TRUNK },
	{ "isup.group-range", "A 18 00 01 06 20 ffffffff01", "A 18 00 01 06 20 feffffff01", TRUNK },
	{ "isup.group-status", "A 18 00 01 02 08ff", "A 18 00 01 03 08ff01", TRUNK },
	{ "isup.group-status", "A 17 01 02 0103", "A " GRS_ "B " GRA_, TRUNK },
	{ "isup.group-status", "A 2a 01 0101, B 2b 0203 0101 010c", "A 2a 01 0101, B 2b 0203 0101 020c0c",
	  TRUNK },
	{ "isup.acknowledgement", "A " BLO_ "B " UBA_,
	  "A " BLO_ "A " BLO_ "A " UBL_ "B " BLA_ "B " BLA_ "B " UBA_, TRUNK },
	{ "isup.acknowledgement", "A " GRS_ "B 29 01 02 0200", "A " GRS_ "B 29 01 02 0103", TRUNK },
	{ "isup.acknowledgement", "A " CGB_("00", "01") "B " CGBA_("00", "03"),
	  "A " CGB_("00", "03") "B " CGBA_("00", "01"), TRUNK },
	{ "isup.acknowledgement", "A " CGB_("01", "03") "B " CGBA_("00", "03"),
	  "A " CGB_("01", "03") "A " CGB_("00", "03") "B " CGBA_("00", "03") "B " CGBA_("01", "03"), TRUNK },
	{ "isup.blocked-circuit", "B " BLO_ "A " BLA_ CALLING, "B " BLO_ CALLING "A " BLA_, TRUNK },
	{ "isup.blocked-circuit", "B " CGB_("00", "02") "A " CGBA_("00", "02") "A2 " IAM_,
	  "B " BLO_ "A " BLA_ "B " RSC_ "A " RLC_ CALLING, TRUNK },
	{ "isup.blocked-circuit", "B " CGB_("01", "01") "A " CGBA_("01", "01") "A " IAM_AS("00 6001 0d 00"),
	  "B " BLO_ "A " BLA_ "A " IAM_AS("00 6001 0d 00"), TRUNK },
	{ "bicc.circuit-message", "A " BLO_, "A " RSC_, BICC_TRUNK },
};

/* Each breach as its rule, with a mark if it is not in the last message. */
static struct buffer *breaches;

static void keep_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	(void)observer;
	buffer_printf(breaches, "%s%s", breach->passage->frame ? "early " : "", breach->rule->name);
}

static void show(struct isup_monitor *monitor, enum cic_format format, const char *line, size_t still_to_come)
{
	static struct breach_observer observer = { keep_breach };
	const struct passage passage = { .sender = *line == 'A' ? END_A : END_B,
		                         .frame = still_to_come,
		                         .observer = &observer };
	const char *circuit = line[1] == ' ' ? "1" : text_format(scratch, "%c", line[1]);
	const char *cic = text_format(scratch, format == CIC_BICC ? "0%s000000" : "0%s00", circuit);
	const struct bytes bytes = hex(text_format(scratch, "%s%s", format == CIC_NONE ? "" : cic, line + 2));
	struct problem defect;
	const struct isup_message *message = isup_decode(scratch, bytes, format, &defect);

	if (format == CIC_NONE)
		isup_monitor_see_carried(
			monitor, &passage, message,
			(struct isup_carrier){ bytes_of_text(line), { "caller", circuit }, false });
	else
		isup_monitor_see(monitor, &passage, &(struct isup_reading){ bytes, message, defect.text });
}

static const char *breaches_in(const char *dialogue, struct isup_path_traits traits)
{
	struct isup_monitor *monitor = isup_monitor_new(scratch, traits);
	const char *line = strpbrk(dialogue, "AB");

	breaches = buffer_new(scratch);
	while (line) {
		const char *next = strpbrk(line + 1, "AB");

		show(monitor, traits.format, text_format(scratch, "%.*s", (int)strcspn(line, ","), line),
		     next != NULL);
		line = next;
	}
	return buffer_text(breaches);
}

START_TEST(a_rule_tells_wrong_from_nearly_wrong)
{
	static const enum cic_format formats[] = {
		[TRUNK] = CIC_ISUP, [BICC_TRUNK] = CIC_BICC, [SIP_I] = CIC_NONE
	};

	EACH(example, examples, COUNT_OF(examples)) {
		/* Elsewhere an acknowledgement may stand without its request. */
		const struct isup_path_traits traits = { formats[example->path],
			                                 text_equal(example->rule, "isup.acknowledgement") };
		const char *in_wrong = breaches_in(example->wrong, traits);
		const char *in_right = breaches_in(example->right, traits);

		ck_assert_msg(text_equal(in_wrong, example->rule), "%s breaks \"%s\", not %s", example->wrong,
		              in_wrong, example->rule);
		ck_assert_msg(!*in_right, "%s breaks %s", example->right, in_right);
	}
}

START_TEST(every_rule_has_an_example)
{
	const struct text_list names = rule_names(scratch);

	EACH(name, names.items, names.count) {
		bool covered = !text_after(*name, "isup.") && !text_after(*name, "bicc.");

		EACH(example, examples, COUNT_OF(examples))
			covered |= text_equal(example->rule, *name);
		ck_assert_msg(covered, "%s has no example", *name);
	}
}

START_TEST(a_capture_may_begin_after_a_request)
{
	ck_assert_str_eq(
		breaches_in("B " BLA_ "B " GRA_ "B " RLC_, (struct isup_path_traits){ CIC_ISUP, false }), "");
}

SUITE_OF("ISUP rules")
{
	tcase_add_test(tests, a_rule_tells_wrong_from_nearly_wrong);
	tcase_add_test(tests, every_rule_has_an_example);
	tcase_add_test(tests, a_capture_may_begin_after_a_request);
}
