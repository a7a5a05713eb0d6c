/* The "xml" section of a PIXIT. */
#pragma once

#include "codecs/body/pstn_spelling.h"
#include "pixit/reading/settings.h"

struct xml_schemas;

struct xml_settings {
	enum pstn_spelling pstn_spelling;
	long cug_network_octets;
	/* The folder, and what was compiled from it. Both are NULL if none is given. */
	const char *schemas;
	const struct xml_schemas *compiled;
};

extern const struct setting xml_settings_table[];

/* Reads the schemas. A relative path starts from the folder of `file`. */
bool xml_settings_load(TALLOC_CTX *owner, struct xml_settings *settings, const char *file,
                       struct problem *problem);
