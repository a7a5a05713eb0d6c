/* The INVITE's other headers. */
#include "tp/ts102710-2/suite.h"

#include <math.h>

#define MMTEL "urn:urn-7:3gpp-service.ims.icsi.mmtel"

static const struct {
	const char *name;
	long category;
	const char *cpc;
	const char *language;
} category_rows[] = {
	{ "VA_01", CATEGORY_OPERATOR_FRENCH, "operator", "fr" },
	{ "VA_02", CATEGORY_OPERATOR_ENGLISH, "operator", "en" },
	{ "VA_03", CATEGORY_OPERATOR_GERMAN, "operator", "de" },
	{ "VA_04", CATEGORY_OPERATOR_RUSSIAN, "operator", "ru" },
	{ "VA_05", CATEGORY_OPERATOR_SPANISH, "operator", "es" },
	{ "VA_06", CATEGORY_ORDINARY, "ordinary", NULL },
	{ "VA_07", CATEGORY_TEST, "test", NULL },
	{ "VA_08", CATEGORY_PAYPHONE, "payphone", NULL },
	{ "VA_09", CATEGORY_UNKNOWN, "unknown", NULL },
	{ "VA_10", CATEGORY_MOBILE_AT_HOME, "mobile-hplmn", NULL },
	{ "VA_11", CATEGORY_MOBILE_ROAMING, "mobile-vplmn", NULL },
};

TP_ROWS(TP_201_029, category_rows,
        .title = "The caller's category becomes cpc, and an operator's language Accept-Language",
        .clause = "7.2.3.2.2.3A",
        .broken_by = "remove P-Asserted-Identity.cpc from INVITE")
{
	struct call *call = call_from_isup(t, IS("cpc", row->category));

	expect_invite(call, TEXT("P-Asserted-Identity.cpc", row->cpc),
	              row->language ? TEXT("Accept-Language.language", row->language) : ANYTHING);
}

/* Two counts, so that no fixed Max-Forwards passes. */
static const struct value_row hop_rows[] = { { "few", 7 }, { "many", 23 } };

TP_ROWS(TP_201_030, hop_rows,
        .title = "The hop counter, times a factor, becomes Max-Forwards",
        .clause = "7.2.3.2.2.4",
        .selection = "PICS 6.2.1/8",
        .broken_by = "set Max-Forwards to 250 in INVITE")
{
	const double factor = pixit_of(t)->values.hop_counter_factor;
	const double whole = (double)row->value * factor;

	require(t, factor > 0, "the case needs values.hop_counter_factor in the PIXIT");
	/* The purpose leaves open how to round, and whether the gateway counts its own hop first. */
	expect_invite(call_from_isup(t, IS("hop_counter", row->value)),
	              ONE_OF("Max-Forwards", (long)floor(whole), (long)ceil(whole), (long)floor(whole - factor),
	                     (long)ceil(whole - factor)));
}

TP(TP_201_031,
   .title = "A speech call names the multimedia telephony service",
   .clause = "7.2.3.2.2.5",
   .erratum = "The purpose names video calls too, but does not say which IAM makes one. The case makes a "
              "speech call alone.",
   .broken_by = "remove Contact.icsi from INVITE; remove Accept-Contact from INVITE; "
                "remove P-Asserted-Service from INVITE")
{
	expect_invite(call_from_isup(t), HAS("Contact.icsi", MMTEL), HAS("Accept-Contact.icsi", MMTEL),
	              HEADER("P-Asserted-Service", MMTEL));
}

TP(TP_201_032,
   .title = "The INVITE says that P-Early-Media is supported",
   .clause = "7.2.3.2.2.6",
   .selection = "PICS 6.2.1/9",
   .broken_by = "remove P-Early-Media from INVITE")
{
	expect_invite(call_from_isup(t), HAS("P-Early-Media", "supported"));
}
