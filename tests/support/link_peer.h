/* An SS7 link in this process, with the test as the other end of its connection. Frames are written in hex. */
#pragma once

#include "link/ss7_link.h"
#include "tests/support/support.h"

/* These are M3UA frames as say_m3ua and hear_m3ua take them: the class, the type, and then the parameters. */
#define CONTEXT(octet) " 00060008 000000" octet
#define ASP_UP "0301"
#define ASP_DOWN "0302"
#define BEAT "0303"
#define ASP_UP_ACK "0304"
#define ASP_DOWN_ACK "0305"
#define BEAT_ACK "0306"
#define ASP_ACTIVE "0401"
#define ASP_INACTIVE "0402"
#define ASP_ACTIVE_ACK "0403"
#define ASP_INACTIVE_ACK "0404"

/* The ISUP message that resets_received counts. */
#define RESET_CIRCUIT "010012"

/* The link has point code 1 and routing context 1, and the peer has point code 2. Change it before open_link.
 */
extern struct ss7_settings link_settings;
extern unsigned resets_received;

/* It listens, unless link_settings has an address to connect to. */
struct ss7_link *open_link(void);

/* The alarm that it gives fails the test, unless it is freed first. */
TALLOC_CTX *limit_the_wait(const char *condition);
void run_the_link(void);

#define AWAIT(condition) \
	({ \
		TALLOC_CTX *limit = limit_the_wait(#condition); \
		while (!(condition)) \
			run_the_link(); \
		talloc_free(limit); \
	})

/* Gives the peer's socket. */
int dial(const struct ss7_link *link);

/* The same, once the link is up. */
int bring_up_m3ua(const struct ss7_link *link);

bool is_closed(int peer);
void say(int peer, struct bytes bytes);

/* The next frame of M3UA or M2PA that the link sends. */
struct bytes next_frame(int peer);

struct bytes m3ua(const char *frame);
void say_m3ua(int peer, const char *frame);

/* The next frame, other than a NTFY, must be exactly that one. */
void hear_m3ua(int peer, const char *frame);

/* The link has read all that was said, and has sent nothing but NTFY: the next answer is to a heartbeat. */
void hear_no_more(int peer);
