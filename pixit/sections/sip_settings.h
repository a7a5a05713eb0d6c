/* The PIXIT's sections "sip" and "sip_i": each is a SIP peer that the tester plays. */
#pragma once

#include "codecs/sip/sipmsg.h"
#include "pixit/reading/settings.h"

enum uri_scheme {
	URI_SIP,
	URI_TEL,
};

struct sip_settings {
	/* The name of the section. */
	const char *section;
	enum sip_carrier transport;
	struct address local;
	struct address sut;
	struct address proxy;
	const char *domain;
	const char *isup_version;
	enum uri_scheme uri_scheme;
	struct text_list headers;
	/* The same, taken apart. */
	struct header_list added;
};

extern const struct setting sip_settings_table[];
extern const struct setting sip_i_settings_table[];

bool sip_settings_settle(TALLOC_CTX *owner, struct sip_settings *settings, struct problem *problem);

/* The proxy if there is one, or else the gateway. */
const struct address *sip_next_hop(const struct sip_settings *settings);
