/* The "tls" section of a PIXIT. */
#pragma once

#include "pixit/reading/settings.h"

/* What is not given is NULL. */
struct tls_settings {
	bool verify;
	const char *ca;
	const char *name;
	const char *certificate;
	const char *key;
};

extern const struct setting tls_settings_table[];

bool tls_settings_check(const struct tls_settings *settings, struct problem *problem);

/* Makes relative paths start from the folder of `file`. */
void tls_settings_anchor(TALLOC_CTX *owner, struct tls_settings *settings, const char *file);
