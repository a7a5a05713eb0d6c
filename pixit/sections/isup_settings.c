#include "pixit/sections/isup_settings.h"

#include "codecs/isup/contents.h"

const struct setting isup_settings_table[] = {
	{ .key = "isup.tolerate",
	  SETTING_WORDS,
	  offsetof(struct isup_settings, tolerate),
	  UNSET,
	  "Messages that the gateway may send at any time, by name or decimal code, such as [\"CRG\", "
	  "\"225\"]. "
	  "The tester notes them, and ignores their compatibility information." },
	{ .key = "isup.defaults",
	  SETTING_GROUPS,
	  offsetof(struct isup_settings, defaults),
	  UNSET,
	  "By message, the fields that the tester sends in place of its own where a case sets none, such as "
	  "{\"IAM\": {\"fci.isdn_access\": 0}}." },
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

/* The tester finds a call by its numbers, and the others announce a message that only a case can send. */
static const char *const fields_of_the_tester[] = {
	"called.digits",        "calling.digits",    "subsequent.digits",
	"nci.continuity_check", "ofci.segmentation", "obci.segmentation",
};

static bool check_default(TALLOC_CTX *owner, uint8_t type, const struct field_edit *edit,
                          struct problem *problem)
{
	struct isup_message *message = isup_new(owner, type, 0);
	const struct element_layout *parameter = catalogue_by_name(&isup_parameters, edit->name);
	struct bytes encoded;

	if (!catalogue_field(&isup_parameters, edit->name))
		return PROBLEM(problem,
		               "there is no ISUP field \"%.60s\"; `mgcftest describe fields` lists them",
		               edit->name);
	if (text_list_has(TEXT_LIST_OF(fields_of_the_tester), edit->name))
		return PROBLEM(problem, "the tester chooses %s for each call, so it cannot be set", edit->name);
	if (!isup_edit(message, edit, problem))
		return false;
	if (message->parameters->count > isup_mandatory_count(message) && !contents_allow(type, parameter))
		return PROBLEM(problem, "the message cannot have %s", parameter->name);
	return isup_encode(owner, message, CIC_NONE, &encoded, problem);
}

static bool take_default(TALLOC_CTX *owner, struct isup_settings *settings, const struct grouped_value *value,
                         struct problem *problem)
{
	const struct field_edit edit = { value->name, value->text, EDIT_LAST };
	long type = 0;

	if (text_is_digits(value->group) || !type_named(value->group, &type))
		return PROBLEM(problem, "\"%.40s\" is not the name of an ISUP message, such as IAM",
		               value->group);
	if (!isup_is_encapsulated((uint8_t)type))
		return PROBLEM(problem, "%s is about circuits and not about a call, so it has no defaults",
		               value->group);
	if (!value->name)
		return true;
	if (!check_default(owner, (uint8_t)type, &edit, problem))
		return PROBLEM_IN(problem, "%s", value->group);
	*PUSH(owner, settings->edits[type].items, settings->edits[type].count) = edit;
	return true;
}

bool isup_settings_settle(TALLOC_CTX *owner, struct isup_settings *settings, struct problem *problem)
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
	EACH(value, settings->defaults.items, settings->defaults.count)
		if (!take_default(owner, settings, value, problem))
			return PROBLEM_IN(problem, "isup.defaults");
	return true;
}
