#include "base/address.h"

#include "base/text.h"

#include <arpa/inet.h>
#include <string.h>

bool address_parse(const char *text, struct address *address)
{
	const char *colon = strrchr(text, ':');
	long port = 0;

	if (!colon || colon == text || !text_to_number(colon + 1, &port) || port > UINT16_MAX)
		return false;

	const size_t length = (size_t)(colon - text);
	const bool bracketed = text[0] == '[' && colon[-1] == ']';
	char *host = bracketed ? text_head(NULL, text + 1, length - 2) : text_head(NULL, text, length);

	memset(address, 0, sizeof(*address));
	address->any.sa_family = bracketed ? AF_INET6 : AF_INET;
	address_set_port(address, (uint16_t)port);

	const int parsed = bracketed ? inet_pton(AF_INET6, host, &address->v6.sin6_addr)
	                             : inet_pton(AF_INET, host, &address->v4.sin_addr);

	talloc_free(host);
	return parsed == 1;
}

bool address_parse_host(const char *host, uint16_t port, struct address *address)
{
	char *text = text_format(NULL, strchr(host, ':') ? "[%s]:%u" : "%s:%u", host, port);
	const bool parsed = address_parse(text, address);

	talloc_free(text);
	return parsed;
}

bool address_equal(const struct address *a, const struct address *b)
{
	return address_same_host(a, b) && address_port(a) == address_port(b);
}

bool address_is_set(const struct address *address)
{
	return address->any.sa_family != AF_UNSPEC;
}

bool address_is_ipv6(const struct address *address)
{
	return address->any.sa_family == AF_INET6;
}

bool address_is_wildcard(const struct address *address)
{
	if (address_is_ipv6(address))
		return IN6_IS_ADDR_UNSPECIFIED(&address->v6.sin6_addr);
	return address->v4.sin_addr.s_addr == htonl(INADDR_ANY);
}

bool address_same_host(const struct address *a, const struct address *b)
{
	if (a->any.sa_family != b->any.sa_family)
		return false;
	if (address_is_ipv6(a))
		return IN6_ARE_ADDR_EQUAL(&a->v6.sin6_addr, &b->v6.sin6_addr);
	return a->v4.sin_addr.s_addr == b->v4.sin_addr.s_addr;
}

socklen_t address_size(const struct address *address)
{
	return address_is_ipv6(address) ? sizeof(address->v6) : sizeof(address->v4);
}

uint16_t address_port(const struct address *address)
{
	return ntohs(address_is_ipv6(address) ? address->v6.sin6_port : address->v4.sin_port);
}

void address_set_port(struct address *address, uint16_t port)
{
	if (address_is_ipv6(address))
		address->v6.sin6_port = htons(port);
	else
		address->v4.sin_port = htons(port);
}

char *address_host(TALLOC_CTX *owner, const struct address *address)
{
	char host[INET6_ADDRSTRLEN] = "";

	if (address_is_ipv6(address))
		inet_ntop(AF_INET6, &address->v6.sin6_addr, host, sizeof(host));
	else
		inet_ntop(AF_INET, &address->v4.sin_addr, host, sizeof(host));
	return text_copy(owner, host);
}

char *address_text(TALLOC_CTX *owner, const struct address *address)
{
	char *host = address_host(owner, address);
	char *text =
		text_format(owner, address_is_ipv6(address) ? "[%s]:%u" : "%s:%u", host, address_port(address));

	talloc_free(host);
	return text;
}

bool address_of_socket(int fd, struct address *address)
{
	socklen_t size = sizeof(*address);

	return getsockname(fd, &address->any, &size) == 0;
}
