/*
 * What the parts of an M3UA link share. Every frame passes the filter, in both directions:
 *
 *   the socket - association.c - filter.c - stack.c (libosmo-sigtran) - m3ua_link.c - the user part
 *
 * The filter leaves the states of an ASP to activation.c, and those of point codes to destinations.c.
 */
#pragma once

#include "link/m3ua/association.h"
#include "link/m3ua/stack.h"

struct m3ua_link {
	struct ss7_link base;
	struct association_user association_user;
	struct stack_user stack_user;
	struct association *association;
	/* Each connection gets a new one; NULL while there is none. */
	struct stack *stack;
	/* The same, and NULL too at an end that does not take the initiative. */
	struct activation *activation;
	/* The latest sign of a wrong setting. It is emptied when the link becomes active, and by good DATA. */
	struct problem complaint;
	/* A DUNA has named the far point code. */
	bool peer_unavailable;
	/* The latest DATA of each direction, as it was on the wire. */
	struct buffer *data_received;
	struct buffer *data_sent;
};
