#include "framework/monitors/rule.h"

void rule_broken(const struct scrutiny *scrutiny, const char *field, const char *text, ...)
{
	struct breach_observer *observer = scrutiny->passage->observer;
	va_list arguments;

	va_start(arguments, text);

	char *formatted = text_vformat(NULL, text, arguments);

	va_end(arguments);
	observer->breached(observer,
	                   &(struct rule_breach){ scrutiny->rule, scrutiny->passage, field, formatted });
	talloc_free(formatted);
}
