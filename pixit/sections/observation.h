/* The part of the PIXIT for what signalling cannot show: the bearer and the operator. */
#pragma once

#include "pixit/reading/settings.h"

/* Circuits whose audio a converter offers as RTP. Each next circuit has the ports two higher. */
struct bearer_span {
	struct circuit_set cics;
	struct address converter;
	struct address local;
};

struct bearer_settings {
	/* Of struct bearer_span. */
	struct setting_list circuits;
	struct text_list media_hosts;
	/* 0 for A-law, 1 for mu-law. */
	int law;
	long ringing_hz;
	long ringing_second_hz;
	long tone_hz;
	long announcement_hz;
	const char *announcement_url;
	usec_t listen;
};

enum operator_mode {
	OPERATOR_NONE,
	OPERATOR_PROMPT,
	OPERATOR_COMMAND,
};

struct operator_settings {
	enum operator_mode mode;
	struct text_list command;
	usec_t timeout;
};

extern const struct setting bearer_settings_table[];
extern const struct setting operator_settings_table[];

/* `host` is the tester's SIP address, which serves where a span has no local one. */
bool bearer_settings_check(const struct bearer_settings *bearer, const struct address *host,
                           const struct circuit_set *cics, struct problem *problem);
bool operator_settings_check(const struct operator_settings *settings, struct problem *problem);

bool bearer_has_media_host(const struct bearer_settings *bearer, const struct address *address);

/* The span of that one circuit. False if the circuit has none. */
bool bearer_of_circuit(const struct bearer_settings *bearer, uint32_t cic, struct bearer_span *found);
