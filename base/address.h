/* A numeric IP address with a port. Names are never resolved. */
#pragma once

#include "base/memory.h"

#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

struct address {
	union {
		struct sockaddr any;
		struct sockaddr_in v4;
		struct sockaddr_in6 v6;
	};
};

/* Reads "192.0.2.1:5060" or "[2001:db8::1]:5060". */
bool address_parse(const char *text, struct address *address);

/* Reads "192.0.2.1" or "2001:db8::1". */
bool address_parse_host(const char *host, uint16_t port, struct address *address);

bool address_is_set(const struct address *address);
bool address_is_ipv6(const struct address *address);
bool address_is_wildcard(const struct address *address);
bool address_same_host(const struct address *a, const struct address *b);
bool address_equal(const struct address *a, const struct address *b);
socklen_t address_size(const struct address *address);
uint16_t address_port(const struct address *address);
void address_set_port(struct address *address, uint16_t port);
char *address_host(TALLOC_CTX *owner, const struct address *address);
char *address_text(TALLOC_CTX *owner, const struct address *address);

/* The address that a socket is bound to. */
bool address_of_socket(int fd, struct address *address);
