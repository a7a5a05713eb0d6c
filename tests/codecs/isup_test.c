#include "codecs/isup/isup.h"
#include "tests/support/support.h"

#include <stdlib.h>

static struct isup_message *decoded(const char *bytes, enum cic_format format)
{
	struct problem problem;
	struct isup_message *message = isup_decode(scratch, hex(bytes), format, &problem);

	assert_done(message != NULL, problem);
	return message;
}

static const char *encoded(const struct isup_message *message, enum cic_format format)
{
	struct problem problem;
	struct bytes bytes;

	assert_done(isup_encode(scratch, message, format, &bytes, &problem), problem);
	return bytes_to_hex(scratch, bytes);
}

START_TEST(iam_has_fixed_variable_and_optional_parts)
{
	struct isup_message *iam = isup_new(scratch, IAM, 0x123);

	isup_put(iam, "nci.echo_control", YES);
	isup_put(iam, "fci.isdn_access", YES);
	isup_put(iam, "cpc", CATEGORY_ORDINARY);
	isup_put(iam, "tmr", MEDIUM_3_1_KHZ);
	isup_put(iam, "hop_counter", 9);
	isup_put(iam, "called.nature", NATURE_NATIONAL);
	isup_put_text(iam, "called.digits", "1234F");
	ck_assert_str_eq(encoded(iam, CIC_ISUP), "2301"
	                                         "01"
	                                         "1000010a03"
	                                         "0207"
	                                         "05830021430f"
	                                         "3d0109"
	                                         "00");
	ck_assert_str_eq(encoded(iam, CIC_BICC), "23010000"
	                                         "01"
	                                         "1000010a03"
	                                         "0207"
	                                         "05830021430f"
	                                         "3d0109"
	                                         "00");
}

static const char *const oddities[] = {
	/* spare bits in the circuit code and in a parameter */
	"01f0 05 ff",
	/* an unknown parameter, and an unknown element in access transport */
	"0100 09 01 b8020102 0304a1700100 00",
	/* an optional part with nothing in it */
	"0100 09 01 00",
	/* an unknown message with instructions, and one with no structure */
	"0100 7e 01 380183 00",
	"0100 7e 050607",
	"0100 7e",
	/* a national format, and an octet too many */
	"0100 31 aabb",
	"0100 10 00 00",
	/* a repeated mandatory parameter */
	"0100 0c 0204 028090 12028091 00",
};

START_TEST(oddities_survive_a_round_trip)
{
	ck_assert_str_eq(encoded(decoded(oddities[_i], CIC_ISUP), CIC_ISUP),
	                 bytes_to_hex(scratch, hex(oddities[_i])));
}

START_TEST(unknown_things_have_names)
{
	const struct field_list *fields = isup_fields(scratch, decoded(oddities[1], CIC_ISUP));

	ck_assert_str_eq(fields_text(fields, "unknown_184"), "0102");
	ck_assert_str_eq(fields_text(fields, "atp.unknown_112"), "00");
	ck_assert_int_eq(
		fields_number(isup_fields(scratch, decoded(oddities[3], CIC_ISUP)), "mci.release_call"), YES);
}

static const struct {
	const char *bytes;
	const char *problem;
} malformed[] = {
	{ "01", "offset 1: the message ends before its type" },
	{ "0100 06 14", "offset 3: backward call indicators needs 2 octets" },
	{ "0100 06 1414", "offset 5: the message ends before a pointer" },
	{ "0100 0c 0000", "offset 3: the pointer to cause indicators is zero" },
	{ "0100 0c 0900 028090", "offset 3: a pointer leads to offset 12" },
	{ "0100 0c 0100 028090", "offset 3: a pointer leads to offset 4" },
	{ "0100 0c 0200 058090", "offset 6: cause indicators needs 5 octets" },
	{ "0100 0c 0200 0180", "offset 5: cause indicators is cut short" },
	{ "0100 0c 0200 020080", "offset 5: cause indicators is cut short" },
	{ "0100 0c 0202 028090 00", "offset 6: the optional part starts within" },
	{ "0100 09 01 290101", "offset 7: the message ends before the end of its optional part" },
	{ "0100 09 01 2905 01", "offset 6: optional backward call indicators needs 5 octets" },
};

START_TEST(malformed_messages_name_the_offset)
{
	struct problem problem;

	ck_assert_ptr_null(isup_decode(scratch, hex(malformed[_i].bytes), CIC_ISUP, &problem));
	assert_contains(problem.text, malformed[_i].problem);
}

static const char *const defective_options[] = { "09 01 1101ff 00", "09 01 03031e0580 00",
	                                         "09 01 03031e0180 00", "09 01 39020100 00",
	                                         "09 01 03019e 00" };

START_TEST(a_defective_optional_parameter_is_kept_but_reported)
{
	struct problem problem;

	ck_assert(!isup_check(decoded(defective_options[_i], CIC_NONE), &problem));
	ck_assert_uint_eq(isup_fields(scratch, decoded(defective_options[_i], CIC_NONE))->count, 1);
}

START_TEST(edits_reach_the_last_every_or_a_new_occurrence)
{
	struct isup_message *message = decoded("09 01 0308 1e028081 1e028082 00", CIC_NONE);
	struct problem problem;

	ck_assert(isup_edit(message, &(struct field_edit){ "atp.pi.description", "3", EDIT_LAST }, &problem));
	ck_assert_str_eq(encoded(message, CIC_NONE), "090103081e0280811e02808300");
	ck_assert(isup_edit(message, &(struct field_edit){ "atp.pi.location", "2", EDIT_EVERY }, &problem));
	ck_assert(isup_edit(message, &(struct field_edit){ "atp.pi.description", "8", EDIT_APPEND }, &problem));
	ck_assert_str_eq(encoded(message, CIC_NONE), "0901030c1e0282811e0282831e02808800");
	ck_assert(isup_edit(message, &(struct field_edit){ "atp.pi", NULL, EDIT_EVERY }, &problem));
	ck_assert_str_eq(encoded(message, CIC_NONE), "0900");
	ck_assert(!isup_edit(message, &(struct field_edit){ "hop_counter", "32", EDIT_LAST }, &problem));
	ck_assert(!isup_edit(message, &(struct field_edit){ "bci.nothing", "1", EDIT_LAST }, &problem));
}

START_TEST(group_status_counts_from_the_lowest_bit)
{
	const char *status = isup_group_status(scratch, 9, 0x211);

	ck_assert_str_eq(status, "1102");
	for (unsigned offset = 0; offset < 40; offset++)
		ck_assert_int_eq(isup_group_status_has(status, offset),
		                 offset == 0 || offset == 4 || offset == 9);
}

static struct isup_message *random_message(void)
{
	size_t types = 0;

	while (isup_messages[types].name)
		types++;

	const struct message_layout *layout = &isup_messages[seeded_random((uint32_t)types)];
	struct isup_message *message = isup_new(scratch, layout->type, seeded_random(ISUP_HIGHEST_CIC));

	EACH(parameter, message->parameters->items, message->parameters->count)
		for (size_t i = 0; i < parameter->content->size; i++)
			parameter->content->data[i] |= (uint8_t)seeded_random(256);
	for (uint32_t more = layout->tail == TAIL_OPTIONAL_PART ? seeded_random(6) : 0; more > 0; more--) {
		struct buffer *content =
			elements_append(message->parameters, (uint8_t)(1 + seeded_random(0xc2)),
		                        (struct bytes){ 0 })
				->content;

		for (uint32_t size = seeded_random(9); size > 0; size--)
			buffer_add_octet(content, seeded_random(256));
	}
	return message;
}

START_TEST(encoding_then_decoding_is_the_identity)
{
	for (int round = 0; round < 3000; round++) {
		const struct isup_message *message = random_message();
		const enum cic_format format = round % 2 ? CIC_ISUP : CIC_BICC;
		const struct isup_message *again = decoded(encoded(message, format), format);

		ck_assert(again->type == message->type && again->cic == message->cic &&
		          again->parameters->count == message->parameters->count);
		for (size_t i = 0; i < message->parameters->count; i++) {
			const struct element *sent = &message->parameters->items[i];
			const struct element *read = &again->parameters->items[i];

			ck_assert(sent->code == read->code &&
			          bytes_equal(buffer_bytes(sent->content), buffer_bytes(read->content)));
		}
	}
}

/* From an allocation of the exact size, so that ASan sees a read past the end. */
static void decodes_or_names_an_offset(struct bytes bytes)
{
	uint8_t *exact = memory_checked(malloc(bytes.size + !bytes.size));
	struct problem problem;

	memcpy(exact, bytes.data, bytes.size);

	struct isup_message *message =
		isup_decode(scratch, (struct bytes){ exact, bytes.size }, CIC_ISUP, &problem);

	if (message) {
		isup_fields(message, message);
		isup_check(message, &problem);
		if (!isup_encode(message, message, CIC_ISUP, &bytes, &problem))
			ck_abort_msg("%s", problem.text);
	} else if (!text_after(problem.text, "offset ")) {
		ck_abort_msg("%s", problem.text);
	}
	talloc_free(message);
	free(exact);
}

START_TEST(no_cut_or_changed_byte_crashes_the_decoder)
{
	for (int round = 0; round < 400; round++) {
		const struct bytes whole = hex(encoded(random_message(), CIC_ISUP));
		uint8_t *changed = (uint8_t *)bytes_to_text(scratch, whole);

		for (size_t at = 0; at < whole.size; at++) {
			decodes_or_names_an_offset(bytes_slice(whole, 0, at));
			for (unsigned bit = 0; bit <= 8; bit++) {
				changed[at] =
					(uint8_t)(bit < 8 ? whole.data[at] ^ 1U << bit : seeded_random(256));
				decodes_or_names_an_offset((struct bytes){ changed, whole.size });
			}
			changed[at] = whole.data[at];
		}
	}
}

SUITE_OF("ISUP")
{
	tcase_add_test(tests, iam_has_fixed_variable_and_optional_parts);
	ADD_TABLE_TEST(tests, oddities_survive_a_round_trip, oddities);
	tcase_add_test(tests, unknown_things_have_names);
	ADD_TABLE_TEST(tests, malformed_messages_name_the_offset, malformed);
	ADD_TABLE_TEST(tests, a_defective_optional_parameter_is_kept_but_reported, defective_options);
	tcase_add_test(tests, edits_reach_the_last_every_or_a_new_occurrence);
	tcase_add_test(tests, group_status_counts_from_the_lowest_bit);
	tcase_add_test(tests, encoding_then_decoding_is_the_identity);
	tcase_add_test(tests, no_cut_or_changed_byte_crashes_the_decoder);
}
