#include "base/file.h"
#include "framework/cli/command.h"
#include "pixit/forms.h"
#include "pixit/pics/pics_table.h"

#include <stdio.h>
#include <stdlib.h>

#define FIRST_SUITE "ts102710-2"

static bool write_json(struct invocation *invocation, const char *name, json_t *value, struct problem *problem)
{
	const char *path = text_format(invocation, "%s/%s", invocation->operands.items[0], name);
	char *text = memory_checked(json_dumps(value, JSON_INDENT(2)));
	const bool written = file_write(path, bytes_of_text(text_format(invocation, "%s\n", text)), problem);

	free(text);
	json_decref(value);
	return written;
}

static bool is_free(struct invocation *invocation, const char *name, struct problem *problem)
{
	const char *path = text_format(invocation, "%s/%s", invocation->operands.items[0], name);

	return !file_exists(path) || PROBLEM(problem, "%s is there already; nothing was written", path);
}

static enum exit_status init(struct invocation *invocation)
{
	struct problem problem = { "init takes one folder" };

	if (invocation->operands.count != 1 || !*invocation->operands.items[0])
		return complain(EXIT_USAGE, &problem);

	const char *folder = invocation->operands.items[0];
	const char *suite = invocation->suite ? invocation->suite : FIRST_SUITE;
	const struct proforma *proforma = proforma_with_items(proforma_find(suite));

	const bool as_table = invocation->given & OPTION_CSV;
	const char *pics_name = as_table ? "pics.csv" : "pics.json";

	if (!proforma) {
		problem_unknown_name(&problem, "suite", suite, proforma_suites(invocation));
		return complain(EXIT_USAGE, &problem);
	}

	if (!is_free(invocation, pics_name, &problem) || !is_free(invocation, "pixit.json", &problem) ||
	    (!file_exists(folder) && !folder_create(folder, &problem)) ||
	    !write_json(invocation, PICS_SCHEMA_FILE, pics_schema(), &problem) ||
	    !write_json(invocation, PIXIT_SCHEMA_FILE, pixit_schema(), &problem) ||
	    !(as_table ? file_write(text_format(invocation, "%s/%s", folder, pics_name),
	                            pics_table_form(invocation, proforma), &problem)
	               : write_json(invocation, pics_name, pics_form(proforma), &problem)) ||
	    !write_json(invocation, "pixit.json", pixit_form(proforma->derives_from), &problem))
		return complain(EXIT_USAGE, &problem);
	printf("Wrote %s and pixit.json, and the schemas, into %s.\n"
	       "Answer the PICS items, fill in the settings marked REQUIRED%s, and then run mgcftest doctor.\n"
	       "With only those settings, mgcftest probe can draft the PICS and the timers from the gateway.\n",
	       pics_name, text_printable(invocation, folder),
	       proforma->derives_from ? "" : " and ss7.connect or ss7.listen");
	return EXIT_ALL_PASSED;
}

const struct command init_command = {
	.name = "init",
	.operands = "DIR [--suite SUITE] [--csv]",
	.summary = "Write a PICS and a PIXIT to fill in",
	.options = OPTION_SUITE | OPTION_CSV | OPTION_LOAD,
	.run = init,
};
