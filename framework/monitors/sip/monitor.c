#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

struct sip_monitor {
	struct sip_path_traits traits;
};

struct sip_monitor *sip_monitor_new(TALLOC_CTX *owner, struct sip_path_traits traits)
{
	struct sip_monitor *monitor = NEW(owner, struct sip_monitor);

	monitor->traits = traits;
	return monitor;
}

void sip_monitor_see(struct sip_monitor *monitor, const struct passage *passage,
                     const struct sip_reading *reading)
{
	struct sip_event event = { { sip_format_rules, passage }, reading, monitor->traits };

	for (; event.scrutiny.rule->name; event.scrutiny.rule++)
		event.scrutiny.rule->check.sip(&event);
}
