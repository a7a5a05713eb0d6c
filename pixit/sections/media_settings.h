/* The "media" section of a PIXIT. */
#pragma once

#include "pixit/reading/settings.h"

/* Media that are no audio codec, as media.supported names them. */
#define MEDIUM_FAX "t38"
#define MEDIUM_VIDEO "video"

/* Once settled, each codec is an encoding such as PCMA/8000. A list that is not given is empty. */
struct media_settings {
	long port;
	long unsupported_payload_type;
	const char *unsupported_encoding;
	struct text_list codecs;
	bool telephone_event;
	struct text_list supported;
};

extern const struct setting media_settings_table[];

bool media_settings_settle(TALLOC_CTX *owner, struct media_settings *media, struct problem *problem);

/* Whether the PIXIT lists what the gateway supports, and leaves out this encoding or medium. */
FOR_CASES bool media_is_unsupported(const struct media_settings *media, const char *encoding);
