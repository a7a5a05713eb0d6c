/* The sockets under a connection. None blocks, and each function gives -1 on failure. */
#pragma once

#include "link/sockets/connection.h"

int socket_dial(const struct endpoints *endpoints, struct problem *problem);
int socket_listen(const struct endpoints *endpoints, struct problem *problem);

/* Sets the remote endpoint. */
int socket_accept(int listening, struct endpoints *endpoints);

/* How the dialling ended: 0, or an errno. */
int socket_error(int fd);
