/* The "isup" section of a PIXIT, which holds for SS7 and SIP-I alike. */
#pragma once

#include "codecs/fields.h"
#include "pixit/reading/settings.h"

struct isup_settings {
	struct text_list tolerate;
	/* The same by message type. */
	bool tolerated[UINT8_MAX + 1];
	struct grouped_values defaults;
	/* The same by message type. */
	struct field_edits edits[UINT8_MAX + 1];
};

extern const struct setting isup_settings_table[];

bool isup_settings_settle(TALLOC_CTX *owner, struct isup_settings *settings, struct problem *problem);
