#include "reports/formats/test_report/paper.h"

static void write_files(const struct paper *paper, const json_t *files, bool with_report_section)
{
	const json_t *file = NULL;
	size_t index = 0;

	fputs("<table class=small><thead><tr><th>Part<th>File<th>SHA-256<tbody>\n", paper->out);
	json_array_foreach(files, index, file)
		if (with_report_section || !text_equal(paper_member(paper, file, "role"), "--set") ||
		    !text_after(paper_member(paper, file, "path"), "report."))
			MARKUP(paper->out, "<tr><th scope=row>%s<td>%s<td>%s\n",
			       paper_member(paper, file, "role"), paper_member(paper, file, "path"),
			       paper_member(paper, file, "sha256"));
	fputs("</table>\n", paper->out);
}

static void write_answers(const struct paper *paper, const json_t *answers)
{
	const json_t *answer = NULL;
	size_t index = 0;

	fputs("<table class='small answers'><thead><tr><th>PICS item<th>Answer<th>The gateway...<tbody>\n",
	      paper->out);
	json_array_foreach(answers, index, answer) {
		MARKUP(paper->out, "<tr><th scope=row>%s<td>%s<td>%s\n", paper_member(paper, answer, "item"),
		       paper_member(paper, answer, "answer"), paper_member(paper, answer, "description"));
		if (*paper_member(paper, answer, "remark"))
			MARKUP(paper->out, "<p><b>Remark:</b> %s\n", paper_member(paper, answer, "remark"));
	}
	fputs("</table>\n", paper->out);
}

static void write_settings(const struct paper *paper, const json_t *settings, bool with_report_section)
{
	const json_t *setting = NULL;
	size_t index = 0;

	fputs("<table class='small settings'><thead><tr><th>PIXIT setting<th>Value<th>From<tbody>\n",
	      paper->out);
	json_array_foreach(settings, index, setting)
		if (with_report_section || !text_after(paper_member(paper, setting, "key"), "report."))
			MARKUP(paper->out, "<tr><th scope=row>%s<td>%s<td>%s\n",
			       paper_member(paper, setting, "key"), paper_member(paper, setting, "value"),
			       paper_member(paper, setting, "from"));
	fputs("</table>\n", paper->out);
}

void paper_write_setups(const struct paper *paper, bool with_report_section)
{
	const json_t *setup = NULL;
	size_t index = 0;

	json_array_foreach(paper->results->setups, index, setup) {
		MARKUP(paper->out, "<h3>Set-up %s: %s %s</h3>\n", paper_number(paper, index + 1),
		       paper_member(paper, setup, "suite"), paper_member(paper, setup, "profile"));
		if (json_is_true(json_object_get(setup, "observed")))
			fputs("<p><strong>" OBSERVED_PICS "</strong></p>\n", paper->out);
		write_files(paper, json_object_get(setup, "files"), with_report_section);
		write_answers(paper, json_object_get(setup, "pics"));
		write_settings(paper, json_object_get(setup, "pixit"), with_report_section);
		talloc_free_children(paper->scratch);
	}
}
