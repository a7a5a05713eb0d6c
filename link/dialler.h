/* Gets an SS7 link its connections: it listens, or it dials and dials again with a back-off. */
#pragma once

#include "link/sockets/connection.h"
#include "link/ss7_carrier.h"

/* `user` hears only of connections that have opened. Sets the link's `listening` and `refusal`. */
bool dialler_start(TALLOC_CTX *owner, struct ss7_link *link, struct connection_user *user,
                   struct problem *problem);
