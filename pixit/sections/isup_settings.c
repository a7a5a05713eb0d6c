#include "pixit/sections/isup_settings.h"

#include "codecs/isup/isup.h"

const struct setting isup_settings_table[] = {
	{ .key = "isup.tolerate",
	  SETTING_WORDS,
	  offsetof(struct isup_settings, tolerate),
	  UNSET,
	  "Messages that the gateway may send at any time, by name or decimal code, such as [\"CRG\", "
	  "\"225\"]. "
	  "The tester notes them, and ignores their compatibility information." },
	{ 0 },
};

static bool type_named(const char *name, long *type)
{
	for (const struct message_layout *layout = isup_messages; layout->name; layout++) {
		*type = layout->type;
		if (text_equal_any_case(layout->name, name))
			return true;
	}
	return text_is_digits(name) && text_to_number(name, type) && *type <= UINT8_MAX;
}

bool isup_settings_settle(struct isup_settings *settings, struct problem *problem)
{
	long type = 0;

	EACH(name, settings->tolerate.items, settings->tolerate.count) {
		if (!type_named(*name, &type))
			return PROBLEM(
				problem,
				"isup.tolerate: \"%.40s\" is neither a message's name, such as CRG, nor a "
				"decimal code from 0 to 255",
				*name);
		settings->tolerated[type] = true;
	}
	return true;
}
