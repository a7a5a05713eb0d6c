/* The reference pages. They are written by the program so that they cannot go stale. */
#include "codecs/isup/tables.h"
#include "codecs/labels.h"
#include "framework/cli/command.h"
#include "framework/isup/isup_pco.h"
#include "framework/monitors/catalogue.h"

#include <stdio.h>

static void describe_errata(struct buffer *out)
{
	const struct case_list cases = registry_cases();

	buffer_printf(out, "| case | how it departs from the printed purpose |\n|---|---|\n");
	EACH(definition, cases.items, cases.count)
		if ((*definition)->erratum && !(*definition)->origin)
			buffer_printf(out, "| `%s/%s` | %s |\n", (*definition)->suite, (*definition)->id,
			              (*definition)->erratum);
}

static void describe_cases(struct buffer *out)
{
	const struct case_list cases = registry_cases();
	const char *suite = NULL;

	buffer_printf(out, "A case with a D is also in `ts101572-2`, as `DERIVED_` and its number.\n");
	EACH(entry, cases.items, cases.count) {
		const struct test_case *definition = *entry;
		bool has_twin = false;

		if (definition->origin)
			continue;
		if (!text_equal(suite, definition->suite))
			buffer_printf(out,
			              "\n## `%s`: %s\n\n| case | title | clause of %s | selection | rows | "
			              "|\n|---|---|---|---|---|---|\n",
			              definition->suite, proforma_find(definition->suite)->document,
			              case_standard(definition));
		suite = definition->suite;
		EACH(other, cases.items, cases.count)
			has_twin |= (*other)->origin == definition;
		buffer_printf(out, "| `%s` | %s | %s | %s | %zu | %s |\n", definition->id, definition->title,
		              definition->clause, case_selection(definition), case_row_count(definition),
		              has_twin ? "D" : "");
	}
}

static void describe_catalogue(const struct catalogue *catalogue, struct buffer *out)
{
	for (const struct element_layout *element = catalogue->elements; element->name; element++) {
		struct text_list names = { 0 };

		for (const struct field_layout *field = element->fields; field->name; field++)
			if (*field->name)
				text_list_add(out, &names, field->name);
		buffer_printf(out, "| `%s%s` | %u | %s | %s |\n", catalogue->prefix, element->name,
		              element->code, element->title, text_join(out, names, ", "));
	}
}

static void describe_fields(struct buffer *out)
{
	buffer_printf(out,
	              "| name | code | parameter or element | fields below the name |\n|---|---|---|---|\n");
	describe_catalogue(&isup_parameters, out);
	describe_catalogue(&q931_elements, out);
}

static void describe_defaults(struct buffer *out)
{
	static const uint8_t types[] = { IAM, ACM, CPG, CON, ANM, REL };

	buffer_printf(out, "The tester sends these fields where neither the case nor the PIXIT's "
	                   "`isup.defaults` sets them. "
	                   "The digits are examples.\n`mgcftest call --verbose` prints the SIP and ISUP "
	                   "messages of a call as your "
	                   "PIXIT shapes them.\n");
	EACH(type, types, COUNT_OF(types)) {
		struct isup_message *message = isup_default_message(out, *type, 0);

		if (*type == IAM)
			isup_put_default_setup(message, "8900165432", "3000112345");

		const struct field_list *fields = isup_fields(out, message);

		buffer_printf(out, "\n## %s\n\n%s", isup_type_name(out, *type),
		              fields->count ? "| field | value |\n|---|---|\n" : "It has no parameter.\n");
		EACH(field, fields->items, fields->count)
			buffer_printf(out, "| `%s` | %s |\n", field->name,
			              field_value_text(out, field->name, field->text));
	}
}

static const struct {
	const char *name;
	/* NULL for what is not Markdown. */
	const char *heading;
	void (*write)(struct buffer *out);
} topics[] = {
	{ "cases", "Cases", describe_cases },
	{ "pics", "PICS items", proformas_describe },
	{ "pixit", "PIXIT settings", pixit_describe },
	{ "errata", "Errata", describe_errata },
	{ "fields", "ISUP fields", describe_fields },
	{ "rules", "Rules", rules_describe },
	{ "defaults", "Default ISUP messages", describe_defaults },
	{ "manual", NULL, describe_manual },
	{ "completion", NULL, describe_completion },
};

static enum exit_status describe(struct invocation *invocation)
{
	struct buffer *out = buffer_new(invocation);

	EACH(topic, topics, COUNT_OF(topics)) {
		if (invocation->operands.count != 1 || !text_equal(invocation->operands.items[0], topic->name))
			continue;
		topic->write(out);
		if (topic->heading)
			printf("# %s\n\nWritten by `mgcftest describe %s`.\n\n", topic->heading, topic->name);
		fputs(buffer_text(out), stdout);
		return EXIT_ALL_PASSED;
	}
	return complain(EXIT_USAGE, &(struct problem){ "describe takes one of cases, pics, pixit, errata, "
	                                               "fields, defaults, rules, manual and completion" });
}

const struct command describe_command = {
	.name = "describe",
	.operands = "cases|pics|pixit|errata|fields|defaults|rules|manual|completion",
	.summary = "Print a reference table in Markdown, the manual page, or the completion for bash",
	.options = OPTION_LOAD,
	.run = describe,
};
