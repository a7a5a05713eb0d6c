/*
 * libosmo-sigtran 1.6 runs M3UA on SCTP only, and trusts what it reads. The shim takes the place of five
 * functions that it calls, so that it also runs on TCP and sees only frames that cannot make it abort, and so
 * that it can do without a routing context.
 */
#pragma once

#include "base/clock.h"
#include "codecs/m3ua.h"

/* The library's state is global, so there is one shim in a process. */
struct shim {
	bool over_tcp;
	/* The most bytes to take from TCP at once; 0 for no limit. */
	size_t read_limit;
	/* The routing label of the latest DATA, part of which the library loses. */
	struct ss7_transfer label;
	/* The latest sign of what is wrong with the link; empty if there is none. */
	struct problem trouble;
	/* The code of the latest M3UA error message, or 0. */
	uint32_t error_code;
	/* 0 if nothing has come yet. */
	usec_t last_heard;
	/* The far point code, and whether a DUNA has named it, which the library does not pass on. */
	uint32_t peer;
	bool peer_unavailable;
	/* Any frame sets it back to 0. */
	unsigned unanswered_beats;
};

extern struct shim shim;

void shim_reset(bool over_tcp, uint32_t peer);
