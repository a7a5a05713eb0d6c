/* Other projects' ISUP messages. They are not ours to ship, so this runs only if MGCFTEST_VECTORS names their
 * table. */
#include "codecs/isup/isup.h"
#include "tests/support/support.h"

#include <stdlib.h>

enum column {
	COLUMN_SOURCE,
	COLUMN_HAS_CIC,
	COLUMN_HEX,
	COLUMN_TYPE,
	COLUMN_NOTE,
};

static struct text_list lines;

/* tshark's names, where they are not those of Q.762. */
static const char *standard_name(const char *name)
{
	if (text_equal(name, "IDS"))
		return "IRS";
	return text_equal(name, "UBLA") ? "UBA" : name;
}

START_TEST(vector_decodes_and_encodes_back)
{
	const struct text_list columns = text_split(scratch, lines.items[_i], "\t");
	const enum cic_format format = text_equal(columns.items[COLUMN_HAS_CIC], "yes") ? CIC_ISUP : CIC_NONE;
	struct problem problem;
	struct bytes again;
	const struct isup_message *message =
		isup_decode(scratch, hex(columns.items[COLUMN_HEX]), format, &problem);

	if (!message && !text_equal(columns.items[COLUMN_NOTE], "ok")) {
		assert_contains(problem.text, "offset ");
		return;
	}
	assert_done(message && isup_encode(scratch, message, format, &again, &problem), problem);
	ck_assert_str_eq(isup_type_name(scratch, message->type), standard_name(columns.items[COLUMN_TYPE]));
	ck_assert_str_eq(bytes_to_hex(scratch, again), columns.items[COLUMN_HEX]);
}

START_TEST(the_table_has_rows)
{
	ck_assert_uint_gt(lines.count, 1);
}

SUITE_OF("Public ISUP vectors")
{
	const char *path = getenv("MGCFTEST_VECTORS");
	struct problem problem;
	struct bytes table;

	if (!path)
		return;
	if (file_read_text(scratch, path, &table, &problem))
		lines = text_split(scratch, bytes_to_text(scratch, table), "\n");
	tcase_add_test(tests, the_table_has_rows);
	tcase_add_loop_test(tests, vector_decodes_and_encodes_back, 1, (int)lines.count);
}
