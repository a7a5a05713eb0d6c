/* One page with no script: the findings, what was not read, and each call's ladder with its messages. */
#include "base/file.h"
#include "codecs/body/base64.h"
#include "codecs/body/content.h"
#include "codecs/labels.h"
#include "codecs/sip/sipmsg.h"
#include "framework/inspect/listing.h"
#include "reports/formats/markup.h"

#include <stdlib.h>

EMBED_TEXT(capture_style, "reports/html/capture.css");

enum {
	/* For the calls with a breach, and again for those with none. */
	MESSAGE_LIMIT = 5000,
};

struct capture_page {
	struct file_writer writer;
	const struct listing_end *end;
	FILE *calls;
	char *text;
	size_t size;
	/* By whether their call has a breach. */
	size_t messages_shown[2];
	size_t calls_left_out;
};

static int free_page(struct capture_page *page)
{
	fclose(page->calls);
	free(page->text);
	return 0;
}

struct capture_page *capture_page_new(TALLOC_CTX *owner)
{
	struct capture_page *page = NEW(owner, struct capture_page);

	page->calls = memory_checked(open_memstream(&page->text, &page->size));
	talloc_set_destructor(page, free_page);
	return page;
}

static void write_line(TALLOC_CTX *scratch, FILE *out, const char *line)
{
	MARKUP(out, "%s\n", text_printable(scratch, line));
}

static void write_isup(TALLOC_CTX *scratch, FILE *out, struct bytes bytes, enum cic_format format,
                       bool is_legible)
{
	struct problem problem;
	const struct isup_message *message = is_legible ? isup_decode(scratch, bytes, format, &problem) : NULL;
	const struct field_list *fields = message ? isup_fields(scratch, message) : fields_new(scratch);

	write_line(scratch, out, bytes_to_hex(scratch, bytes));
	if (is_legible && !message)
		write_line(scratch, out, problem.text);
	EACH(field, fields->items, fields->count)
		write_line(scratch, out,
		           text_format(scratch, "%-34s %s", field->name,
		                       field_value_text(scratch, field->name, field->text)));
}

static void write_sip(TALLOC_CTX *scratch, FILE *out, struct bytes bytes, bool is_legible)
{
	struct problem problem;
	const struct sipmsg *message = is_legible ? sipmsg_parse(scratch, bytes, &problem) : NULL;
	struct mime_parts parts = { 0 };

	for (struct bytes line, rest = bytes; rest.size;) {
		struct buffer *text = buffer_new(scratch);

		if (!bytes_take_line(&rest, &line)) {
			line = rest;
			rest.size = 0;
		}
		EACH(octet, line.data, line.size)
			buffer_add(text, *octet ? (struct bytes){ octet, 1 } : bytes_of_text("\\x00"));
		write_line(scratch, out, buffer_text(text));
	}
	if (!message || !mime_split_decoded(scratch, message->headers, message->body, &parts, &problem))
		return;
	EACH(part, parts.items, parts.count) {
		if (mime_part_is(part, ISUP_BODY_TYPE)) {
			fputs("</pre><pre>", out);
			write_isup(scratch, out, part->content, CIC_NONE, true);
		}
	}
}

static void write_rung(FILE *out, const struct seen_call *call, const struct seen_message *message)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const bool rightwards = message->from <= message->to;
	const unsigned left = rightwards ? message->from : message->to;
	const unsigned right = rightwards ? message->to : message->from;
	const bool is_legible = !message->is_cut && !call->has_unknown_variant;
	struct buffer *remarks = buffer_new(scratch);

	message_write_remarks(remarks, message);
	fprintf(out,
	        "<details class=rung><summary><span class=when>#%zu, %.3f s</span><span "
	        "class=lines></span><span class='arrow %s%s' style='grid-column: %u / %u'>",
	        message->frame, (double)(message->time - call->messages[0].time) / SECOND,
	        rightwards ? "rightwards" : "leftwards", message->is_offending ? " breach" : "", 2 * left + 3,
	        2 * right + 3);
	MARKUP(out, "%s%s</span></summary><pre>", message->label, buffer_text(remarks));
	if (message->protocol == LEG_ISUP || message->protocol == LEG_BICC)
		write_isup(scratch, out, message->bytes, message->protocol == LEG_BICC ? CIC_BICC : CIC_ISUP,
		           is_legible);
	else
		write_sip(scratch, out, message->bytes, is_legible);
	fputs("</pre></details>\n", out);
	talloc_free(scratch);
}

void capture_page_add(struct capture_page *page, const struct seen_call *call, bool is_example)
{
	size_t *shown = &page->messages_shown[call->breach_count > 0];
	FILE *out = page->calls;

	if (*shown >= MESSAGE_LIMIT && !is_example) {
		page->calls_left_out++;
		return;
	}

	struct buffer *title = buffer_new(page);

	call_write_title(title, call);
	fprintf(out, "<details class=call id=call-%zu style='--nodes: %u'%s><summary>", call->messages[0].order,
	        call->node_count, is_example || !*shown ? " open" : "");
	MARKUP(out, "%s <span class=breach>%s</span></summary>\n", buffer_text(title),
	       call->breach_count ? "(breaks a rule)" : "");
	talloc_free(title);
	*shown += call->message_count;
	EACH(leg, call->legs, call->leg_count)
		MARKUP(out, "<p class=dim>%s leg: %s</p>\n", leg_protocol_name((*leg)->protocol),
		       (*leg)->identity);
	EACH(note, call->notes.items, call->notes.count)
		MARKUP(out, "<p>%s</p>\n", *note);
	EACH(breach, call->breaches, call->breach_count) {
		fprintf(out, "<p class=breach>Frame %zu breaks ", breach->frame);
		MARKUP(out, "<code>%s</code>. %s</p>\n", breach->rule->name, breach->text);
	}
	fputs("<div class=nodes><span>frame, time</span>", out);
	EACH(node, call->nodes, call->node_count)
		MARKUP(out, "<span class=node>%s<br>%s</span>", node->name, node->other_name);
	fputs("</div>\n", out);
	EACH(message, call->messages, call->message_count)
		write_rung(out, call, message);
	fputs("</details>\n", out);
}

static void write_findings(TALLOC_CTX *scratch, FILE *out, const struct rule_findings *findings)
{
	fputs(findings->count ? "<h2>Findings</h2><ol id=findings>\n"
	                      : "<h2>Findings</h2><p>No breach of a rule was seen.</p>\n",
	      out);
	EACH(finding, findings->items, findings->count)
		MARKUP(out,
		       "<li><p><b>%s</b> %s <span class=dim>(%s)</span></p><p>For example, in <a "
		       "href='#call-%s'>frame %s</a>: %s</p></li>\n",
		       rule_finding_summary(scratch, finding), finding->rule->demand, finding->rule->clause,
		       text_of_number(scratch, (long)finding->example_call),
		       text_of_number(scratch, (long)finding->example.frame), finding->example.text);
	if (findings->count)
		fputs("</ol>\n", out);
}

static void write_unread(TALLOC_CTX *scratch, FILE *out, const struct listing_end *end)
{
	if (end->damage || end->totals->unread_count)
		fputs("<h2>Not read</h2>\n", out);
	if (end->damage)
		MARKUP(out, "<p>The rest: %s</p>\n", end->damage);
	if (!end->totals->unread_count)
		return;
	fputs("<table><tr><th>count<th>what<th>first frame\n", out);
	EACH(kind, end->totals->unread, end->totals->unread_count)
		MARKUP(out, "<tr><td>%s<td>%s<td>%s\n", text_of_number(scratch, (long)kind->count), kind->what,
		       text_of_number(scratch, (long)kind->first_frame));
	fputs("</table>\n", out);
}

static void write_page(const struct file_writer *writer, FILE *out)
{
	const struct capture_page *page = OWNER_OF(writer, const struct capture_page, writer);
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *path = text_printable(scratch, page->end->path);

	MARKUP(out,
	       "<!DOCTYPE html>\n<html lang=en><meta charset=utf-8><meta name=viewport "
	       "content='width=device-width'>\n"
	       "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
	       "'unsafe-inline'\">\n<title>%s</title>\n",
	       path);
	fprintf(out, "<style>\n%s</style>\n", capture_style);
	MARKUP(out,
	       "<h1>%s</h1>\n<p>%s</p>\n<p class=dim>A capture is held to the rules of the base standards, and "
	       "is given no verdict.</p>\n",
	       path, totals_sentence(scratch, page->end->totals));
	write_findings(scratch, out, page->end->findings);
	write_unread(scratch, out, page->end);
	fputs("<h2>Calls</h2>\n", out);
	if (page->calls_left_out)
		fprintf(out,
		        "<p>This page leaves out %zu later calls. The text and the JSON have them all.</p>\n",
		        page->calls_left_out);
	fwrite(page->text, 1, page->size, out);
	fputs("</html>\n", out);
	talloc_free(scratch);
}

bool capture_page_write(struct capture_page *page, const struct listing_end *end, const char *path,
                        struct problem *problem)
{
	fflush(page->calls);
	page->writer.write = write_page;
	page->end = end;
	return file_write_by(path, &page->writer, problem);
}
