/* The management interface: one request and one answer on a Unix socket. docs/gateway.md has the actions. */
#pragma once

#include "gateway/core/gateway.h"

/* Listens on control.socket, until the gateway is freed. */
bool control_open(struct gateway *gateway, struct problem *problem);

/* The client's end. Gives the answer, or NULL. */
const char *control_request(TALLOC_CTX *owner, const char *path, struct text_list words,
                            struct problem *problem);
