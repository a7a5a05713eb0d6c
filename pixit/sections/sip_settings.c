#include "pixit/sections/sip_settings.h"

#include "codecs/body/content.h"

#include <ctype.h>
#include <string.h>

#define AT(section, member, kind) \
	.key = section "." #member, .type = (kind), .offset = offsetof(struct sip_settings, member)

#define SETTINGS_OF(section) \
	{ AT(section, transport, SETTING_CHOICE), "\"udp\"", "What it runs on.", \
	  CHOICES("udp", "tcp", "tls") }, \
		{ AT(section, local, SETTING_ADDRESS), REQUIRED, \
		  "The tester's own address. Port 0 takes a free port." }, \
		{ AT(section, sut, SETTING_ADDRESS), REQUIRED, \
		  "The gateway. Messages go only here or to `proxy`, whatever a Via, Contact or Route " \
		  "says." }, \
		{ AT(section, proxy, SETTING_ADDRESS), UNSET, \
		  "An outbound proxy, which gets the tester's requests with a Route on to `sut`." }, \
		{ AT(section, domain, SETTING_TEXT), "\"ims.example.net\"", \
		  "The host part of the tester's URIs.", MADE_OF(host_alphabet, LONGEST_HOST_NAME) }, \
		{ AT(section, uri_scheme, SETTING_CHOICE), "\"sip\"", \
		  "The scheme of the URIs in which the tester sends telephone numbers.", \
		  CHOICES("sip", "tel") }, \
		{ AT(section, headers, SETTING_WORDS), UNSET, \
		  "Lines that are added to each request that opens a dialog, such as [\"X-Trunk: lab\"]." }, \
	{ \
		AT(section, isup_version, SETTING_TEXT), "\"" USUAL_ISUP_VERSION "\"", \
			"The version of the ISUP bodies that the tester sends, such as " \
			"`spirou;base=itu-t92+`. It reads any.", \
			MADE_OF(version_alphabet, LONGEST_VERSION) \
	}

#define NO_BREAK_SPACE "\xc2\xa0"

enum {
	LONGEST_VERSION = 60,
	/* An INVITE must still fit into a datagram. */
	MOST_HEADER_BYTES = 8000,
};

static const struct alphabet version_alphabet = { DECIMAL_DIGITS
	                                          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ+-._;=",
	                                          .description = "letters, digits and + - . _ ; =" };

const struct setting sip_settings_table[] = { SETTINGS_OF("sip"), { 0 } };
const struct setting sip_i_settings_table[] = { SETTINGS_OF("sip_i"), { 0 } };

/* Transactions, dialogs, routes, subscriptions and bodies depend on these. */
static const char *const headers_of_the_stack[] = {
	"Via",          "From",         "To",   "Call-ID", "CSeq",     "Contact", "Max-Forwards",
	"Route",        "Record-Route", "RSeq", "RAck",    "Replaces", "Event",   "Subscription-State",
	"MIME-Version",
};

static bool has_control_character(const char *line)
{
	for (; *line; line++)
		if (iscntrl((unsigned char)*line) && *line != '\t')
			return true;
	return false;
}

/* Pasted text often has no-break spaces, which a gateway would take for a part of the value. */
static const char *with_plain_spaces(TALLOC_CTX *owner, const char *line)
{
	for (const char *space = NULL; (space = strstr(line, NO_BREAK_SPACE));)
		line = text_format(owner, "%.*s %s", (int)(space - line), line, space + strlen(NO_BREAK_SPACE));
	return line;
}

static bool take_header(TALLOC_CTX *owner, const char *line, struct header_list *added, struct problem *problem)
{
	struct header_list *parsed = headers_new(owner);
	struct bytes text = bytes_of_text(text_format(owner, "%s\r\n\r\n", line));

	if (has_control_character(line))
		return PROBLEM(problem, "\"%.60s\" holds a line break or another control character",
		               text_printable(owner, line));
	if (!headers_parse(parsed, &text, problem) || !parsed->count)
		return PROBLEM(problem, "\"%.60s\" is not a name, a colon and a value",
		               text_printable(owner, line));

	const struct header header = parsed->items[0];

	if (text_list_has(TEXT_LIST_OF(headers_of_the_stack), header.name) ||
	    text_after(header.name, "Content-"))
		return PROBLEM(problem, "the tester writes %s itself, so it cannot be set", header.name);
	*PUSH(owner, added->items, added->count) = header;
	return true;
}

static bool take_headers(TALLOC_CTX *owner, struct sip_settings *settings, struct problem *problem)
{
	if (strlen(text_join(owner, settings->headers, "")) > MOST_HEADER_BYTES)
		return PROBLEM(problem, "%s.headers: give at most %d bytes", settings->section,
		               MOST_HEADER_BYTES);
	EACH(line, settings->headers.items, settings->headers.count)
		if (!take_header(owner, with_plain_spaces(owner, *line), &settings->added, problem))
			return PROBLEM_IN(problem, "%s.headers", settings->section);
	return true;
}

static bool check_addresses(const struct sip_settings *settings, struct problem *problem)
{
	const struct address *proxy = &settings->proxy;
	const char *section = settings->section;

	if (address_is_wildcard(&settings->local))
		return PROBLEM(problem, "%s.local: give the address that the gateway reaches, not a wildcard",
		               section);
	if (address_is_wildcard(&settings->sut) || address_port(&settings->sut) == 0)
		return PROBLEM(problem, "%s.sut: give the gateway's own address and port", section);
	if (address_is_ipv6(&settings->local) != address_is_ipv6(&settings->sut))
		return PROBLEM(problem, "%s.local and %s.sut must both be IPv4 or both IPv6", section, section);
	if (address_is_set(proxy) && (address_is_wildcard(proxy) || address_port(proxy) == 0 ||
	                              address_is_ipv6(proxy) != address_is_ipv6(&settings->local)))
		return PROBLEM(problem,
		               "%s.proxy: give its own address and port, of the same IP version as %s.local",
		               section, section);
	return true;
}

bool sip_settings_settle(TALLOC_CTX *owner, struct sip_settings *settings, struct problem *problem)
{
	return check_addresses(settings, problem) && take_headers(owner, settings, problem);
}

const struct address *sip_next_hop(const struct sip_settings *settings)
{
	return address_is_set(&settings->proxy) ? &settings->proxy : &settings->sut;
}
