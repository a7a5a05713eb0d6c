#include "tests/support/proxy.h"

#include "base/address.h"
#include "codecs/sip/sipmsg.h"
#include "tests/support/lab.h"

#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

enum {
	MESSAGE_LIMIT = 10000,
};

static void remove_first(struct sipmsg *message, const char *name)
{
	const struct text_list items = headers_items(message, message->headers, name);

	headers_remove(message->headers, name);
	for (size_t i = 1; i < items.count; i++)
		headers_add(message->headers, name, items.items[i]);
}

static void add_first(struct sipmsg *message, const char *name, const char *value)
{
	const struct text_list items = headers_items(message, message->headers, name);

	headers_set(message->headers, name, value);
	EACH(item, items.items, items.count)
		headers_add(message->headers, name, *item);
}

/* False if the request should not have come here like that. */
static bool pass_request(struct sipmsg *request, const char *own, bool from_tester, bool record_route)
{
	const char *route = headers_get(request->headers, "Route");
	const bool routed_here = route && strstr(route, own);
	const bool in_dialog = header_parameter(request, headers_get(request->headers, "To"), "tag");

	if (from_tester && !routed_here && (record_route || !in_dialog))
		return false;
	if (routed_here)
		remove_first(request, "Route");
	if (record_route && !in_dialog)
		add_first(request, "Record-Route", text_format(request, "<sip:%s;lr>", own));
	add_first(request, "Via",
	          text_format(request, "SIP/2.0/UDP %s;branch=%s-proxy", own,
	                      header_parameter(request, headers_get(request->headers, "Via"), "branch")));
	return true;
}

static _Noreturn void serve(int fd, const char *own, const struct address parties[2], bool record_route,
                            unsigned lose_one_in)
{
	struct text_list lost = { 0 };

	for (unsigned i = 0; i < MESSAGE_LIMIT; i++) {
		uint8_t datagram[8192];
		struct address source = { 0 };
		socklen_t source_size = sizeof(source);
		struct problem problem;
		const ssize_t size = recvfrom(fd, datagram, sizeof(datagram), 0, &source.any, &source_size);
		struct sipmsg *message =
			size > 0 ? sipmsg_parse(scratch, (struct bytes){ datagram, (size_t)size }, &problem)
				 : NULL;
		const bool from_tester = address_equal(&source, &parties[0]);

		if (!message || (message->method ? !pass_request(message, own, from_tester, record_route)
		                                 : !strstr(headers_get(message->headers, "Via"), own)))
			continue;
		if (!message->method)
			remove_first(message, "Via");

		const struct bytes bytes = sipmsg_encode(message, message);

		/* Never the same one twice, so that no run is unlucky beyond what the timers allow. */
		if (lose_one_in && i % lose_one_in == 0 &&
		    !text_list_has(lost, bytes_to_text(message, bytes))) {
			text_list_add(scratch, &lost, bytes_to_text(scratch, bytes));
			continue;
		}
		sendto(fd, bytes.data, bytes.size, 0, &parties[from_tester].any,
		       address_size(&parties[from_tester]));
	}
	_exit(0);
}

void proxy_start(const char *own, const char *tester, const char *gateway, bool record_route,
                 unsigned lose_one_in)
{
	const int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct address parties[2];
	struct address local;

	ck_assert(address_parse(own, &local) && address_parse(tester, &parties[0]) &&
	          address_parse(gateway, &parties[1]));
	ck_assert_int_eq(bind(fd, &local.any, address_size(&local)), 0);

	const pid_t pid = fork();

	if (pid == 0) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		serve(fd, own, parties, record_route, lose_one_in);
	}
	lab_spare_from_starving(pid);
	close(fd);
}
