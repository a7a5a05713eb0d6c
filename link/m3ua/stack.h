/*
 * libosmo-sigtran's M3UA with no socket under it: frames go in and come out as bytes. The library's state is
 * global, so a process has one stack at a time.
 */
#pragma once

#include "codecs/m3ua.h"
#include "pixit/sections/ss7_settings.h"

struct stack;

/* Embed this in whatever owns the stack. The stack must not be freed from within these. */
struct stack_user {
	void (*transmit)(struct stack_user *user, struct bytes frame);
	/* The user part's message in the DATA that stack_receive is being given. */
	void (*deliver)(struct stack_user *user, struct bytes payload);
};

/* Whether this end sends ASP Up and ASP Active, as an ASP does and an IPSP that connects, or answers them. */
bool stack_takes_initiative(const struct ss7_settings *settings);

/* In the state ASP-DOWN. */
struct stack *stack_new(TALLOC_CTX *owner, const struct ss7_settings *settings, struct stack_user *user);

/* Sends ASP Up, and ASP Active when that is acknowledged. Each is repeated until it is. */
void stack_ask_for_service(struct stack *stack);

/* Back to ASP-DOWN, with nothing sent. */
void stack_reset(struct stack *stack);

bool stack_is_active(const struct stack *stack);

/* The frame must have passed m3ua_frame_check. */
void stack_receive(struct stack *stack, struct bytes frame);

bool stack_send(struct stack *stack, const struct ss7_transfer *transfer);
