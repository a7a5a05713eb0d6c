#include "framework/sip/dialog.h"

#include "framework/sip/server.h"

#include <sofia-sip/url.h>
#include <string.h>

/* The URI as a Request-URI may have it (RFC 3261 19.1.1), or NULL if it is no SIP URI. */
static const char *as_target(TALLOC_CTX *owner, const char *contact)
{
	url_t url = { 0 };

	if (!contact || !(text_after(contact, "sip:") || text_after(contact, "sips:")))
		return NULL;
	for (const char *c = contact; *c; c++)
		if (*c <= ' ' || *c > '~' || strchr("<>\"", *c))
			return NULL;
	if (url_d(&url, text_copy(owner, contact)) < 0 || !url.url_host || !*url.url_host)
		return NULL;

	const char *host = strchr(contact, '@') ? strchr(contact, '@') : contact;

	return text_head(owner, contact, (size_t)(host - contact) + strcspn(host, "?"));
}

void dialog_learn(struct dialog *dialog, const struct sipmsg *message, const char *contact)
{
	const char *target = as_target(dialog, contact);

	if (target)
		dialog->target = target;
	if (headers_get(message->headers, "Allow"))
		dialog->allows_update = sipmsg_lists(message, "Allow", "UPDATE");
}

void dialog_take_route(struct dialog *dialog, const struct sipmsg *message)
{
	const struct text_list recorded = headers_items(dialog, message->headers, "Record-Route");

	dialog->route.count = 0;
	for (size_t i = 0; i < recorded.count; i++) {
		const char *hop = recorded.items[message->method ? i : recorded.count - 1 - i];

		if (as_target(dialog, header_bracketed_uri(dialog, hop)))
			text_list_add(dialog, &dialog->route, hop);
	}
}

bool dialog_awaits_ack(const struct dialog *dialog)
{
	return dialog->state == DIALOG_CONFIRMED && dialog->opener && !dialog->opener->acknowledged;
}
