/* Every field of the tables is confirmed by tshark, or else by bytes worked out from the figures of Q.763. */
#include "codecs/isup/isup.h"
#include "codecs/m3ua.h"
#include "reports/evidence/capture.h"
#include "tests/support/tshark.h"

struct worked_example {
	/* Code, length and content of an optional parameter. */
	const char *bytes;
	/* These have the given values, and the parameter's other numbers are 0. */
	const char *fields;
};

static const struct worked_example examples[] = {
	{ "01 05 010203 3412", "call_reference.identity=66051 call_reference.point_code=4660" },
	{ "03 04 04 02 a8d0", "atp.bc.coding_standard=1 atp.bc.transfer_capability=8 atp.bc.transfer_mode=2 "
	                      "atp.bc.transfer_rate=16" },
	{ "03 07 04 05 8090a3c2e6",
	  "atp.bc.transfer_rate=16 atp.bc.layer1_identification=1 atp.bc.layer1_protocol=3 "
	  "atp.bc.layer2_identification=2 atp.bc.layer2_protocol=2 atp.bc.layer3_identification=3 "
	  "atp.bc.layer3_protocol=6" },
	/* With octets 3a, 4.1 and 5a, which must be stepped over. */
	{ "03 0a 7c 08 48c0 98a2 218f c6 e7",
	  "atp.llc.coding_standard=2 atp.llc.transfer_capability=8 atp.llc.transfer_rate=24 "
	  "atp.llc.layer1_identification=1 atp.llc.layer1_protocol=1 atp.llc.layer2_identification=2 "
	  "atp.llc.layer2_protocol=6 atp.llc.layer3_identification=3 atp.llc.layer3_protocol=7" },
	{ "03 05 7d 03 b15e81",
	  "atp.hlc.coding_standard=1 atp.hlc.interpretation=4 atp.hlc.presentation_method=1 "
	  "atp.hlc.characteristics=94 atp.hlc.extended_characteristics=1" },
	{ "03 04 1e 02 ca88", "atp.pi.coding_standard=2 atp.pi.location=10 atp.pi.description=8" },
	{ "03 04 28 02 4869", "atp.display=4869" },
	{ "03 05 4d 03 a81230", "atp.connected_subaddress.type=2 atp.connected_subaddress.odd=1 "
	                        "atp.connected_subaddress.information=1230" },
	{ "03 05 6d 03 a81230", "atp.calling_subaddress.type=2 atp.calling_subaddress.odd=1 "
	                        "atp.calling_subaddress.information=1230" },
	{ "03 05 71 03 a81230",
	  "atp.called_subaddress.type=2 atp.called_subaddress.odd=1 atp.called_subaddress.information=1230" },
	{ "03 00", "atp=" },
	/* After an empty element, and around those of codeset 6. */
	{ "03 06 7d 00 1e 02 8088", "atp.pi.description=8" },
	{ "03 08 9e 04 01 ff 1e 02 8088", "atp.unknown_158=0401ff atp.pi.description=8" },
	{ "03 09 1e 02 8081 96 1e 02 8088", "atp.pi.description=1 atp.unknown_150=1e028088" },
	{ "0d 07 000001 ff3f 03 09", "connection_request.local_reference=1 connection_request.point_code=16383 "
	                             "connection_request.protocol_class=3 connection_request.credit=9" },
	{ "12 03 c4a2 01", "cause.coding_standard=2 cause.location=4 cause.value=34 cause.diagnostic=01" },
	/* With octet 1a, the recommendation. */
	{ "12 03 0a80 91", "cause.location=10 cause.value=17" },
	{ "16 03 09 0102", "group.range=9 group.status=0102" },
	{ "18 01 02", "facility=2" },
	{ "1a 04 0490 0102", "cug.network_identity=0490 cug.code=258" },
	{ "1d 05 a090a2c2e6", "usi.coding_standard=1 usi.transfer_rate=16 usi.layer1_identification=1 "
	                      "usi.layer1_protocol=2 usi.layer2_identification=2 usi.layer2_protocol=2 "
	                      "usi.layer3_identification=3 usi.layer3_protocol=6" },
	{ "1e 02 0201", "point_code=258" },
	{ "20 03 044869", "uui=044869" },
	{ "23 03 a3 2103", "tns.type=2 tns.plan=3 tns.digits=123" },
	{ "25 05 02 0100007f", "circuit_map.type=2 circuit_map.map=0100007f" },
	{ "26 02 0c03", "circuit_state=0c03" },
	{ "2a 01 81", "uu_indicators.response=1 uu_indicators.discarded_by_network=1" },
	{ "2b 02 0201", "origination_isc=258" },
	{ "2f 02 0081", "network_facility=0081" },
	{ "30 05 b190a5c2e6",
	  "usi_prime.coding_standard=1 usi_prime.transfer_capability=17 usi_prime.transfer_rate=16 "
	  "usi_prime.layer1_identification=1 usi_prime.layer1_protocol=5 usi_prime.layer2_identification=2 "
	  "usi_prime.layer2_protocol=2 usi_prime.layer3_identification=3 usi_prime.layer3_protocol=6" },
	{ "32 03 91 a100", "remote_operations.profile=17 remote_operations.components=a100" },
	{ "33 01 01", "service_activation=01" },
	{ "34 03 b1 5f 84", "uti.coding_standard=1 uti.interpretation=4 uti.presentation_method=1 "
	                    "uti.characteristics=95 uti.extended_characteristics=4" },
	{ "36 01 32", "diversion.notification=2 diversion.reason=6" },
	{ "39 03 c0 0082", "pci.parameter=192 pci.broadband_interworking=2" },
	{ "3a 06 44 0490 000102",
	  "mlpp.level=4 mlpp.look_ahead_for_busy=2 mlpp.network_identity=0490 mlpp.service_domain=258" },
	{ "3b 01 01", "mcid_request.requested=1" },
	{ "3b 01 02", "mcid_request.holding=1" },
	{ "3c 01 01", "mcid_response.included=1" },
	{ "3c 01 02", "mcid_response.hold_provided=1" },
	{ "40 01 01", "redirection_restriction=1" },
	{ "44 01 05", "loop_prevention.response=1 loop_prevention.result=2" },
	{ "4b 01 01", "ccss.call=1" },
	{ "4c 02 0121", "forward_gvns=0121" },
	{ "4d 01 82", "backward_gvns=2" },
	{ "4e 01 83", "redirect_capability=3" },
	{ "65 01 2a", "correlation_id=2a" },
	{ "66 01 2b", "scf_id=2b" },
	{ "71 01 2c", "charged_party=2c" },
	{ "73 02 4869", "display=4869" },
	{ "74 01 81", "uid_action.through_connect=1" },
	{ "74 01 82", "uid_action.stop_t9=1" },
	{ "75 01 81", "uid_capability.through_connect=1" },
	{ "75 01 82", "uid_capability.stop_t9=1" },
	{ "77 01 13", "redirect_counter=19" },
	{ "78 04 85 81 c000", "app.context=5 app.release_call=1 app.segment=c000" },
	{ "78 03 83 82 c0", "app.context=3 app.send_notification=1 app.segment=c0" },
	/* The tunnelled line is "a=ipbcp:2 Ok". */
	{ "78 16 85 81 c00000 088f91 2020 613d69706263703a32204f6b",
	  "app.context=5 app.release_call=1 app.segment=c00000088f912020613d69706263703a32204f6b "
	  "bat.ipbcp=Ok" },
	{ "79 01 01", "collect_call.requested=1" },
	{ "7a 01 01", "ccnr.possible=1" },
	{ "7b 01 c2", "pivot_capability.possible=2 pivot_capability.no_redirection=1" },
	{ "7c 01 84", "pivot_routing=4" },
	{ "7d 04 83 90 2103", "called_directory.nature=3 called_directory.inn=1 called_directory.plan=1 "
	                      "called_directory.digits=123" },
	{ "7f 03 04 14 21", "original_called_in.nature=4 original_called_in.plan=1 "
	                    "original_called_in.presentation=1 original_called_in.digits=12" },
	{ "81 03 07 82 55",
	  "geodetic.presentation=1 geodetic.screening=3 geodetic.shape=2 geodetic.description=55" },
	{ "82 03 83 10 07", "htr.nature=3 htr.plan=1 htr.digits=7" },
	{ "84 03 92 2103", "routing_number.plan=1 routing_number.nature=2 routing_number.digits=123" },
	{ "85 01 81", "query_on_release.supported=1" },
	{ "86 01 82", "pivot_status=2" },
	{ "87 01 11", "pivot_counter=17" },
	{ "88 02 0100", "pivot_forward=0100" },
	{ "89 03 01010a", "pivot_backward=01010a" },
	{ "8a 01 81", "redirect_status=1" },
	{ "8b 02 0100", "redirect_forward=0100" },
	{ "8c 03 01010a", "redirect_backward=01010a" },
	{ "8d 01 83", "portability=3" },
	{ "a1 01 0b", "carrier_selection=11" },
	{ "c1 02 23 07", "generic_digits.encoding=1 generic_digits.type=3 generic_digits.value=07" },
};

START_TEST(worked_bytes_give_their_fields)
{
	const struct text_list stated = text_split(scratch, examples[_i].fields, " ");
	struct problem problem;
	const struct isup_message *message = isup_decode(
		scratch, hex(text_format(scratch, "09 01 %s 00", examples[_i].bytes)), CIC_NONE, &problem);
	size_t found = 0;

	assert_done(message != NULL, problem);

	const struct field_list *fields = isup_fields(scratch, message);

	EACH(field, fields->items, fields->count) {
		const bool is_stated =
			text_list_has(stated, text_format(scratch, "%s=%s", field->name, field->text));

		ck_assert_msg(is_stated || (field->numeric && text_equal(field->text, "0")), "%s is %s",
		              field->name, field->text);
		found += is_stated;
	}
	ck_assert_uint_eq(found, stated.count);
}

/* Values under which tshark reads the rest of an element another way, or not at all, are left out. */
static const char *random_value(const struct field_layout *field)
{
	const uint32_t number = field->width < 32 ? seeded_random(UINT32_C(1) << field->width) : 0;

	if (text_equal(field->name, "coding_standard") || text_equal(field->name, "presentation_method") ||
	    text_after(field->name, "extended") || strstr(field->name, "_identification") ||
	    text_after(field->name, "layer2") || text_after(field->name, "layer3") ||
	    field->coding == CODED_OCTETS)
		return NULL;
	if (field->coding == CODED_DIGITS)
		return text_format(scratch, "49%u", seeded_random(100000));
	if (text_equal(field->name, "transfer_rate") && number == RATE_MULTIRATE)
		return NULL;
	return text_of_number(scratch, text_equal(field->name, "range") ? number % 32 : number);
}

static void add_random_message(struct capture *capture, const char *name, const struct element_layout *element)
{
	struct isup_message *message = isup_new(scratch, ANM, 1);
	struct ss7_transfer transfer = { .opc = 1, .dpc = 2, .service = SERVICE_ISUP };
	struct problem problem;

	assert_done(elements_add(message->parameters, name, &problem), problem);
	for (const struct field_layout *field = element->fields; field->name; field++) {
		const char *value = random_value(field);

		/* Setting it would need the extension bit of the octet before. */
		if (value && !(text_equal(name, "pci") && text_equal(field->name, "broadband_interworking")))
			isup_put_text(message,
			              *field->name ? text_format(scratch, "%s.%s", name, field->name) : name,
			              value);
	}
	assert_done(isup_encode(scratch, message, CIC_ISUP, &transfer.payload, &problem), problem);
	*PUSH(scratch, capture->frames, capture->count) = (struct frame){
		.protocol = FRAME_M3UA, .isup_side = true, .bytes = m3ua_write_data(scratch, &transfer, 0)
	};
}

static bool has_worked_example(const char *name)
{
	EACH(example, examples, COUNT_OF(examples))
		if (strstr(text_format(scratch, " %s", example->fields), text_format(scratch, " %s=", name)))
			return true;
	return false;
}

static const struct catalogue *const catalogues[] = { &isup_parameters, &q931_elements };

START_TEST(tshark_or_an_example_confirms_every_field)
{
	struct capture capture = { 0 };
	struct text_list names = { 0 };

	EACH(catalogue, catalogues, COUNT_OF(catalogues)) {
		for (const struct element_layout *element = (*catalogue)->elements; element->name; element++) {
			const char *name = text_format(scratch, "%s%s", (*catalogue)->prefix, element->name);

			for (int round = 0; round < 24; round++)
				add_random_message(&capture, name, element);
			for (const struct field_layout *field = element->fields; field->name; field++)
				text_list_add(scratch, &names,
				              *field->name ? text_format(scratch, "%s.%s", name, field->name)
				                           : name);
		}
	}

	const struct tshark_reading reading =
		tshark_compare(write_bytes("random.pcapng", capture_to_pcapng(scratch, &capture)));

	ck_assert_uint_eq(reading.isup_frames, capture.count);
	EACH(name, names.items, names.count)
		ck_assert_msg(text_list_has(reading.confirmed, *name) || has_worked_example(*name),
		              "nothing confirms %s", *name);
}

SUITE_OF("ISUP fields")
{
	ADD_TABLE_TEST(tests, worked_bytes_give_their_fields, examples);
	tcase_add_test(tests, tshark_or_an_example_confirms_every_field);
}
