/*
 * The page holds the results as JSON, and each row's messages deflated in an element of their own. Its script
 * unpacks those when a row is opened, so that a whole campaign opens at once.
 */
#include "codecs/labels.h"
#include "reports/evidence/ladder.h"
#include "reports/formats/formats.h"
#include "reports/formats/markup.h"
#include "reports/store/results_json.h"

#include <openssl/evp.h>
#include <zlib.h>

EMBED_TEXT(report_page, "reports/html/report.html");
EMBED_TEXT(report_style, "reports/html/report.css");
EMBED_TEXT(report_script, "reports/html/report.js");

enum {
	/* A row is a few kilobytes, and zlib clears its tables for each. */
	DEFLATE_WINDOW_BITS = 13,
	DEFLATE_MEMORY_LEVEL = 4,
};

/* No text can then end the element that holds it. */
static int write_without_tags(const char *text, size_t size, void *out)
{
	for (size_t i = 0; i < size; i++) {
		if (text[i] == '<')
			fputs("\\u003c", out);
		else
			putc_unlocked(text[i], out);
	}
	return 0;
}

static void write_json(json_t *value, FILE *out)
{
	json_dump_callback(value, write_without_tags, out, JSON_COMPACT);
	json_decref(value);
}

static void write_results(const struct results *results, FILE *out)
{
	fputs("<script type=application/json id=heading>", out);
	write_json(overview_to_json(results), out);
	fputs("</script>\n<script type=application/json id=cases>[", out);
	EACH(result, results->cases, results->case_count) {
		fputs(result == results->cases ? "\n" : ",\n", out);
		write_json(case_to_json(result), out);
	}
	fputs("]</script>\n", out);
}

/* Printable text has no tab or line end, so those can separate. report.js reads this form. */
static void add_rung(struct buffer *out, const struct rung *rung)
{
	const struct frame *frame = &rung->frame;

	buffer_printf(out, "%lld\t%zu\t%s%s%s%s\t%s\t%s\t%s", (long long)rung->time, frame->bytes.size,
	              frame->outgoing ? "o" : "", frame->isup_side ? "i" : "",
	              frame->protocol == FRAME_M3UA ? "" : "t", rung->stray ? "s" : "", rung->phase,
	              rung->label, rung->defect ? rung->defect : "");
	EACH(field, rung->fields->items, rung->fields->count)
		BUFFER_ADD_TEXTS(out, "\t", field->name, "\t",
		                 text_printable(out, field_value_text(out, field->name, field->text)));
	buffer_add_octet(out, '\n');
}

/* A line for each message, a NUL, and then the bytes of them all. With no ladder, the reason alone. */
static struct bytes pack_messages(TALLOC_CTX *scratch, const struct results *results,
                                  const struct row_result *row)
{
	struct buffer *packed = buffer_new(scratch);
	struct ladder ladder = { 0 };
	struct problem problem;

	if (!ladder_read(scratch, results->folder, row, &ladder, &problem))
		return bytes_of_text(text_printable(scratch, problem.text));
	EACH(rung, ladder.rungs, ladder.count)
		add_rung(packed, rung);
	buffer_add_octet(packed, '\0');
	EACH(rung, ladder.rungs, ladder.count)
		buffer_add(packed, rung->frame.bytes);
	return buffer_bytes(packed);
}

static void write_deflated(TALLOC_CTX *scratch, z_stream *stream, struct bytes plain, FILE *out)
{
	const size_t room = deflateBound(stream, plain.size);
	uint8_t *deflated = NEW_ARRAY(scratch, uint8_t, room);
	uint8_t *base64 = NEW_ARRAY(scratch, uint8_t, room * 2);

	stream->next_in = (Bytef *)plain.data;
	stream->avail_in = (uInt)plain.size;
	stream->next_out = deflated;
	stream->avail_out = (uInt)room;
	deflate(stream, Z_FINISH);
	fwrite(base64, 1, (size_t)EVP_EncodeBlock(base64, deflated, (int)stream->total_out), out);
	deflateReset(stream);
}

static void write_messages(const struct results *results, FILE *out)
{
	z_stream stream = { 0 };
	size_t number = 0;

	if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, DEFLATE_WINDOW_BITS, DEFLATE_MEMORY_LEVEL,
	                 Z_DEFAULT_STRATEGY) != Z_OK)
		memory_checked(NULL);
	EACH(result, results->cases, results->case_count) {
		for (size_t i = 0; i < result->row_count; i++, number++) {
			if (!result->rows[i].pcap)
				continue;

			TALLOC_CTX *scratch = memory_pool(NULL);

			fprintf(out, "<script type=text/plain id=messages-%zu>", number);
			write_deflated(scratch, &stream, pack_messages(scratch, results, &result->rows[i]),
			               out);
			fputs("</script>\n", out);
			talloc_free(scratch);
		}
	}
	deflateEnd(&stream);
}

void browser_report_write(const struct results *results, FILE *out)
{
	fprintf(out, "%s<style>\n%s</style>\n", report_page, report_style);
	write_results(results, out);
	write_messages(results, out);
	fprintf(out, "<script>\n%s</script>\n", report_script);
}
