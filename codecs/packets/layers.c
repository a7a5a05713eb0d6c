#include "codecs/packets/layers.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum {
	ITU_POINT_CODE_BITS = 14,
	LONGEST_METHOD = 32,
};

struct unwrapper *unwrapper_new(TALLOC_CTX *owner, struct packet_sink *sink)
{
	struct unwrapper *unwrapper = NEW(owner, struct unwrapper);

	unwrapper->sink = sink;
	unwrapper->point_code_bits = ITU_POINT_CODE_BITS;
	return unwrapper;
}

void unwrapper_finish(struct unwrapper *unwrapper)
{
	fragments_expire(unwrapper, INT64_MAX);
	tcp_expire(unwrapper, INT64_MAX);
	sctp_expire(unwrapper, INT64_MAX);
}

struct endpoint endpoint_of(const struct address *address, bool with_port)
{
	struct endpoint endpoint = { .port = with_port ? address_port(address) : 0 };

	if (address_is_ipv6(address))
		memcpy(endpoint.host, &address->v6.sin6_addr, sizeof(address->v6.sin6_addr));
	else
		memcpy(endpoint.host, &address->v4.sin_addr, sizeof(address->v4.sin_addr));
	return endpoint;
}

struct flow_key flow_key_of(const struct address *source, const struct address *destination)
{
	return (struct flow_key){ endpoint_of(source, true), endpoint_of(destination, true) };
}

uint32_t packet_digest(struct bytes bytes)
{
	return (uint32_t)crc32_z(0, bytes.data, bytes.size);
}

void set_host(struct address *address, struct bytes host)
{
	const uint16_t port = address_port(address);

	memset(address, 0, sizeof(*address));
	if (host.size == sizeof(address->v6.sin6_addr)) {
		address->v6.sin6_family = AF_INET6;
		memcpy(&address->v6.sin6_addr, host.data, host.size);
	} else if (host.size == sizeof(address->v4.sin_addr)) {
		address->v4.sin_family = AF_INET;
		memcpy(&address->v4.sin_addr, host.data, host.size);
	}
	address_set_port(address, port);
}

void set_ports(struct packet *packet, struct bytes header)
{
	address_set_port(&packet->source, (uint16_t)read_big_endian(header.data, 2));
	address_set_port(&packet->destination, (uint16_t)read_big_endian(header.data + 2, 2));
}

int32_t serial_distance(uint32_t a, uint32_t b)
{
	return (int32_t)(a - b);
}

void count_unread(struct unwrapper *unwrapper, const struct packet *packet, const char *what, ...)
{
	char text[128];
	va_list arguments;

	va_start(arguments, what);
	vsnprintf(text, sizeof(text), what, arguments);
	va_end(arguments);
	unwrapper->sink->unread(unwrapper->sink, packet->frame, text);
}

void report_loss(struct unwrapper *unwrapper, const struct packet *packet, enum signalling signalling)
{
	unwrapper->sink->lost(unwrapper->sink, packet, signalling, packet->frame);
}

void count_broken(struct unwrapper *unwrapper, const struct packet *packet, const char *protocol)
{
	if (!packet->missing) {
		count_unread(unwrapper, packet, "frames with malformed %s", protocol);
		return;
	}
	count_unread(unwrapper, packet, UNREAD_CUT);
	/* Nothing tells what it held. */
	report_loss(unwrapper, packet, SIGNALLING_SIP);
	report_loss(unwrapper, packet, SIGNALLING_SS7);
}

static bool starts_in_any_case(struct bytes bytes, const char *prefix)
{
	return bytes.size >= strlen(prefix) &&
	       strncasecmp((const char *)bytes.data, prefix, strlen(prefix)) == 0;
}

bool starts_as_sip(struct bytes bytes)
{
	static const char *const schemes[] = { " sip:", " sips:", " tel:" };
	struct bytes line;
	size_t method = 0;

	while (bytes.size && (bytes.data[0] == '\r' || bytes.data[0] == '\n'))
		bytes = bytes_from(bytes, 1);
	if (starts_in_any_case(bytes, "SIP/2.0 "))
		return true;
	while (method < bytes.size && method < LONGEST_METHOD && isalpha(bytes.data[method]))
		method++;
	if (!method || method == bytes.size || bytes.data[method] != ' ')
		return false;
	EACH(scheme, schemes, COUNT_OF(schemes))
		if (starts_in_any_case(bytes_from(bytes, method), *scheme))
			return true;
	return bytes_take_line(&bytes, &line) && bytes_find(line, " SIP/2.0") < line.size;
}
