/* `inspect` on captures that are built here. Host 1 calls the gateway, host 2, which calls the exchange,
 * host 3. */
#include "codecs/m2pa.h"
#include "framework/inspect/capture_file.h"
#include "framework/inspect/inspection.h"
#include "tests/support/wire_frames.h"

#include <zlib.h>

#define RAW_IP 101
#define CALLED "+493000123456"
#define IAM_BODY "01 00 2001 0a 00 0209 07 0310 0300214365 0a07 0313 9800563412 00"
#define ANSI_IAM "01 00 2001 0a 03060d 03 9090a2 07 0310 0252551000 0a07 0313 0252551010 00"
#define ACM_BODY "06 1614 00"
#define ANM_BODY "09 00"
#define REL_BODY "0c 0200 02 8a90"
#define RLC_BODY "10 00"
#define BUSY_CALL "INVITE@1 486@2 ACK@3"

static struct bytes sip(const char *start, const char *call, const char *method, const char *to_tag,
                        const char *rest)
{
	return bytes_of_text(text_format(
		scratch,
		"%s\r\nVia: SIP/2.0/TCP 192.0.2.1;branch=z9hG4bK1\r\nFrom: "
		"<sip:+498900654321@192.0.2.1>;tag=a\r\n"
		"To: <sip:" CALLED "@192.0.2.2>%s\r\nCall-ID: %s\r\nCSeq: 1 %s\r\n%sContent-Length: 0\r\n\r\n",
		start, to_tag, call, method, rest));
}

static struct bytes invite(const char *call)
{
	return sip("INVITE sip:" CALLED "@192.0.2.2 SIP/2.0", call, "INVITE", "",
	           "Max-Forwards: 70\r\nContact: <sip:192.0.2.1;transport=tcp>\r\n");
}

static struct bytes busy(const char *call)
{
	return sip("SIP/2.0 486 Busy Here", call, "INVITE", ";tag=b", "");
}

static struct bytes ack(const char *call)
{
	return sip("ACK sip:" CALLED "@192.0.2.2 SIP/2.0", call, "ACK", ";tag=b", "Max-Forwards: 70\r\n");
}

static struct bytes replaced(struct bytes message, const char *old, const char *new)
{
	const size_t at = bytes_find(message, old);

	ck_assert(at < message.size);
	return joined(joined(bytes_slice(message, 0, at), bytes_of_text(new)),
	              bytes_from(message, at + strlen(old)));
}

static struct bytes datagram(struct bytes message)
{
	return in_udp(replaced(message, "/TCP", "/UDP"));
}

static struct bytes sip_packet(unsigned from, unsigned to, struct bytes message)
{
	return in_ipv4(from, to, IPPROTO_UDP, datagram(message));
}

static void add_sip(struct wire_file *file, unsigned from, struct bytes message)
{
	add_whole_frame(file, sip_packet(from, 3 - from, message));
}

static struct ss7_transfer transfer_of(unsigned from, unsigned cic, const char *body)
{
	return (struct ss7_transfer){ .opc = from,
		                      .dpc = 5 - from,
		                      .service = SERVICE_ISUP,
		                      .payload = hex(text_format(scratch, "%02x00 %s", cic, body)) };
}

static struct bytes m3ua(unsigned from, unsigned cic, const char *body)
{
	const struct ss7_transfer transfer = transfer_of(from, cic, body);

	return m3ua_write_data(scratch, &transfer, 1);
}

static struct bytes sctp_packet(unsigned from, struct bytes chunks)
{
	return in_ipv4(from, 5 - from, IPPROTO_SCTP, in_sctp(from, chunks));
}

static struct bytes isup_packet(unsigned from, unsigned cic, const char *body)
{
	static uint32_t sequences[4];

	return sctp_packet(from, sctp_data(++sequences[from], 3, 3, m3ua(from, cic, body)));
}

static void add_isup(struct wire_file *file, unsigned from, unsigned cic, const char *body)
{
	add_whole_frame(file, isup_packet(from, cic, body));
}

static const char *path_of(const struct wire_file *file)
{
	return write_bytes("capture", buffer_bytes(file->bytes));
}

static json_t *inspected(const char *path)
{
	const struct outcome outcome = MGCFTEST("inspect", "--json", path);

	assert_status(outcome, 0);
	return parse_json(outcome.out);
}

static void add_items(struct text_list *words, const json_t *items, const char *key)
{
	for (size_t i = 0; i < json_array_size(items); i++) {
		const json_t *item = json_array_get(items, i);

		text_list_add(scratch, words,
		              text_format(scratch, "%s@%lld%s%s", json_text(item, key),
		                          json_integer_value(json_object_get(item, "frame")),
		                          json_object_get(item, "cut_short") ? "(cut)" : "",
		                          json_object_get(item, "repeat") ? "(again)" : ""));
	}
}

/* "INVITE@1 486@2 sip.ack-missing@2 | IAM@3" */
static const char *calls_in(const json_t *result)
{
	const json_t *calls = json_object_get(result, "calls");
	struct text_list words = { 0 };

	for (size_t i = 0; i < json_array_size(calls); i++) {
		if (i)
			text_list_add(scratch, &words, "|");
		add_items(&words, json_object_get(json_array_get(calls, i), "messages"), "name");
		add_items(&words, json_object_get(json_array_get(calls, i), "breaches"), "rule");
	}
	return text_join(scratch, words, " ");
}

static void assert_calls(const struct wire_file *file, const char *expected)
{
	const char *found = calls_in(inspected(path_of(file)));

	ck_assert_str_eq(found, expected);
}

static const char *text_of(const struct wire_file *file)
{
	return MGCFTEST("inspect", path_of(file)).out;
}

/* It lets the time pass in which an answer was due. */
static void add_later_noise(struct wire_file *file)
{
	file->time += 60 * SECOND;
	add_whole_frame(file, in_ipv4(1, 2, IPPROTO_ICMP, hex("0800 0000")));
}

#define MACS "020000000001 020000000002 "

static const struct {
	unsigned type;
	const char *header;
} links[] = {
	{ 1, MACS "0800" },
	{ 1, MACS "8100 0064 0800" },
	{ 1, MACS "88a8 0064 8100 0065 0800" },
	{ 1, MACS "8847 00001040 00002140" },
	{ 113, "0000 0001 0006 0200000000010000 0800" },
	{ 276, "0800 0000 00000001 0001 00 06 0200000000010000" },
	{ 0, "02000000" },
	{ RAW_IP, "" },
	{ 228, "" },
	{ RAW_IP,
	  "4500 0000 0000 0000 402f 0000 0a000001 0a000002 1000 88be 00000001 1000000100000000" MACS "0800" },
	{ RAW_IP,
	  "4500 0000 0000 0000 4011 0000 0a000001 0a000002 c000 12b5 0000 0000 0800000000000100" MACS "0800" },
};

START_TEST(each_link_type_is_read)
{
	struct wire_file *file = pcap_file(links[_i].type);
	const struct bytes header = *links[_i].header ? hex(links[_i].header) : bytes_of_text("");

	add_whole_frame(file, joined(header, sip_packet(1, 2, invite("c"))));
	add_whole_frame(file, joined(header, sip_packet(2, 1, busy("c"))));
	add_whole_frame(file, joined(joined(header, sip_packet(1, 2, ack("c"))), hex("deadbeef")));
	assert_calls(file, BUSY_CALL);
}

START_TEST(a_gzipped_pcapng_may_mix_link_types)
{
	const struct ss7_transfer iam = transfer_of(2, 1, IAM_BODY);
	const struct bytes frames[] = { sip_packet(1, 2, invite("c")), mtp3_write(scratch, &iam, 14) };
	struct bytes file = hex(
		"0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"
		"00000001 00000014 00650000 0000ffff 00000014 00000001 00000014 008d0000 00000200 00000014");
	const char *path = workspace_path("merged.pcapng.gz");

	for (size_t i = 0; i < COUNT_OF(frames); i++) {
		const size_t size = 32 + m3ua_padded(frames[i].size);

		file = joined(file,
		              hex(text_format(scratch, "00000006 %08zx %08zx 00000000 00000000 %08zx %08zx",
		                              size, i, frames[i].size, frames[i].size)));
		file = joined(file, bytes_slice(joined(frames[i], hex("000000")), 0, size - 32));
		file = joined(file, hex(text_format(scratch, "%08zx", size)));
	}

	gzFile out = gzopen(path, "wb");

	gzfwrite(file.data, 1, file.size, out);
	gzclose(out);
	ck_assert_str_eq(calls_in(inspected(path)), "INVITE@1 IAM@2");
	assert_contains(MGCFTEST("decode", path).err, "mgcftest inspect");
}

START_TEST(our_own_captures_are_read)
{
	ck_assert_str_eq(
		json_text(json_array_get(
				  json_object_get(
					  json_array_get(
						  json_object_get(
							  inspected("tests/fixtures/results-format-1/evidence/"
	                                                            "ts102710-2/TP_101_001.pcapng"),
							  "calls"),
						  0),
					  "legs"),
				  1),
	                  "protocol"),
		"ISUP");
}

START_TEST(fragments_are_joined_in_any_order)
{
	const unsigned version = _i ? 6 : 4;
	const struct bytes whole = datagram(invite("c"));
	struct wire_file *file = pcap_file(RAW_IP);

	add_whole_frame(file, ip_fragment(version, 1, 2, IPPROTO_UDP, whole, 160, whole.size));
	add_whole_frame(file, ip_fragment(version, 1, 2, IPPROTO_UDP, whole, 0, 80));
	add_whole_frame(file, ip_fragment(version, 1, 2, IPPROTO_UDP, whole, 80, 160));
	add_whole_frame(file, ip_fragment(version, 1, 2, IPPROTO_UDP, whole, 80, 160));
	assert_calls(file, "INVITE@3");
}

START_TEST(a_missing_fragment_breaks_no_rule)
{
	const struct bytes whole = datagram(ack("c"));
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("c"));
	add_sip(file, 2, busy("c"));
	add_whole_frame(file, ip_fragment(4, 1, 2, IPPROTO_UDP, whole, 0, (whole.size - 8) / 8 * 8));
	add_later_noise(file);
	assert_calls(file, BUSY_CALL "(cut)");
	assert_contains(text_of(file), "1  IP datagrams with a fragment missing");
}

static void add_segment(struct wire_file *file, struct bytes stream, size_t start, size_t end)
{
	add_whole_frame(file, in_ipv4(1, 2, IPPROTO_TCP,
	                              in_tcp((uint32_t)(UINT32_MAX - 50 + start), 0,
	                                     bytes_slice(stream, start, end - start))));
}

START_TEST(a_tcp_stream_is_put_in_order)
{
	const struct bytes stream =
		joined(joined(invite("a"), bytes_of_text("\r\n\r\n")), joined(invite("b"), invite("c")));
	struct wire_file *file = pcap_file(RAW_IP);

	add_segment(file, stream, 0, 3);
	add_segment(file, stream, 100, stream.size - 1);
	add_segment(file, stream, 0, 120);
	add_segment(file, stream, 0, 120);
	add_segment(file, stream, stream.size - 1, stream.size);
	assert_calls(file, "INVITE@3 | INVITE@3 | INVITE@5");
}

START_TEST(a_tcp_stream_is_picked_up_in_its_middle_and_after_a_gap)
{
	const size_t size = invite("a").size;
	const struct bytes stream = joined(joined(invite("a"), invite("b")), joined(ack("b"), invite("c")));
	struct wire_file *file = pcap_file(RAW_IP);

	add_segment(file, stream, 70, 2 * size);
	add_whole_frame(file, in_ipv4(2, 1, IPPROTO_TCP, in_tcp(1, 0, busy("b"))));
	add_segment(file, stream, stream.size - size, stream.size);
	add_later_noise(file);
	assert_calls(file, "INVITE@1 486@2 | INVITE@3");
	assert_contains(text_of(file), "1  gaps in TCP streams");
}

static struct bytes adapted(unsigned protocol, unsigned bits, struct ss7_transfer transfer)
{
	const struct bytes message = mtp3_write(scratch, &transfer, bits);
	struct buffer *m2ua = m3ua_frame_new(scratch, (enum m3ua_kind)0x0601);

	m3ua_add_word(m2ua, (enum m3ua_tag)1, 0);
	m3ua_add(m2ua, (enum m3ua_tag)0x0300, message);
	if (protocol == 2)
		return buffer_bytes(m2ua);
	return protocol == 5 ? m2pa_write(scratch, &(struct m2pa_frame){ .message = message })
	                     : m3ua_write_data(scratch, &transfer, 0);
}

static const struct {
	unsigned protocol;
	unsigned bits;
	enum service_indicator service;
} adaptations[] = { { 3, 14, SERVICE_ISUP }, { 0, 14, SERVICE_BICC }, { 5, 14, SERVICE_ISUP },
	            { 5, 24, SERVICE_ISUP }, { 2, 14, SERVICE_ISUP }, { 2, 14, SERVICE_BICC } };

START_TEST(bundled_chunks_are_read_once)
{
	static const char *const bodies[] = { IAM_BODY, ACM_BODY, ANM_BODY, ACM_BODY };
	struct wire_file *file = pcap_file(RAW_IP);
	struct bytes chunks[COUNT_OF(bodies)];

	for (unsigned i = 0; i < COUNT_OF(bodies); i++) {
		struct ss7_transfer transfer = transfer_of(
			i ? 3 : 2, 1,
			text_format(scratch, "%s%s", adaptations[_i].service == SERVICE_BICC ? "0100" : "",
		                    bodies[i]));

		transfer.service = adaptations[_i].service;
		chunks[i] = sctp_data(i, adaptations[_i].protocol, 3,
		                      adapted(adaptations[_i].protocol, adaptations[_i].bits, transfer));
	}
	add_whole_frame(file, sctp_packet(2, chunks[0]));
	add_whole_frame(file, sctp_packet(3, joined(hex("0300 0010 00000000 0000ffff 00000000"),
	                                            joined(chunks[1], chunks[2]))));
	if (adaptations[_i].protocol == 2 && adaptations[_i].service == SERVICE_ISUP)
		assert_contains(process_wait(process_start(ARGUMENTS("tshark", "-r", path_of(file), "-T",
		                                                     "fields", "-e", "isup.message_type")))
		                        .out,
		                "1\n6,9\n");
	add_whole_frame(file, in_ipv4(13, 12, IPPROTO_SCTP, in_sctp(3, chunks[2])));
	assert_calls(file, "IAM@1 ACM@2 ANM@2");
	add_whole_frame(file, sctp_packet(3, chunks[3]));
	assert_contains(calls_in(inspected(path_of(file))), "IAM@1 ACM@2 ANM@2 ACM@4 isup.");
}

START_TEST(sctp_pieces_are_joined_and_a_relayed_message_counts_once)
{
	const struct bytes iam = m3ua(2, 1, IAM_BODY);
	struct wire_file *file = pcap_file(RAW_IP);

	add_whole_frame(file, sctp_packet(2, sctp_data(8, 3, 1, bytes_from(iam, 20))));
	add_whole_frame(file, sctp_packet(2, sctp_data(7, 3, 2, bytes_slice(iam, 0, 20))));
	add_whole_frame(file, in_ipv4(9, 3, IPPROTO_SCTP, in_sctp(9, sctp_data(1, 3, 3, iam))));
	assert_calls(file, "IAM@2 IAM@3(again)");
}

START_TEST(an_acknowledged_chunk_that_was_not_captured_breaks_no_rule)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_isup(file, 2, 1, IAM_BODY);
	add_isup(file, 3, 9, "13");
	isup_packet(3, 1, ACM_BODY);
	add_isup(file, 3, 1, ANM_BODY);
	assert_contains(calls_in(inspected(path_of(file))), "IAM@1 ANM@3 isup.");
	add_whole_frame(file, sctp_packet(2, hex("0300 0010 00000003 0000ffff 00000000")));
	assert_calls(file, "IAM@1 ANM@3 | BLO@2");
}

START_TEST(the_two_sides_are_paired_by_their_numbers)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, replaced(invite("other-caller"), "654321", "777777"));
	add_sip(file, 1, invite("c"));
	add_sip(file, 1, replaced(invite("d"), CALLED, "+493000993456"));
	add_isup(file, 2, 1, "01 00 2001 0a 00 0207 05 0310 030021 0a07 0313 9800563412 00");
	add_isup(file, 2, 1, "02 0200 04 80 43650f");
	add_isup(file, 3, 1, REL_BODY);
	add_isup(file, 2, 1, RLC_BODY);
	add_sip(file, 2, busy("c"));
	add_sip(file, 1, ack("c"));
	add_isup(file, 2, 1, IAM_BODY);
	assert_contains(calls_in(inspected(path_of(file))),
	                "| INVITE@2 IAM@4 SAM@5 REL@6 RLC@7 486@8 ACK@9 | INVITE@3 | IAM@10");
	assert_contains(text_of(file),
	                "|                                  |<-------- REL (cause 16) ---------|");
}

START_TEST(two_calls_that_fit_equally_are_not_paired)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("a"));
	add_sip(file, 1, invite("b"));
	add_isup(file, 2, 1, IAM_BODY);
	assert_calls(file, "INVITE@1 | INVITE@2 | IAM@3");
}

START_TEST(breaches_are_grouped_and_a_retransmission_adds_none)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("a"));
	add_sip(file, 2, busy("a"));
	add_sip(file, 2, busy("a"));
	add_sip(file, 1, invite("b"));
	add_sip(file, 2, busy("b"));
	assert_calls(file, "INVITE@1 486@2 486@3(again) | INVITE@4 486@5");
	add_later_noise(file);
	assert_calls(file, "INVITE@1 486@2 486@3(again) sip.ack-missing@2 | INVITE@4 486@5 sip.ack-missing@5");
	assert_contains(text_of(file), "sip.ack-missing is broken 2 times, in 2 calls.");
	assert_contains(text_of(file), "1  ICMP packets (the first is in frame 6)");
}

START_TEST(a_malformed_message_is_not_also_missing)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("c"));
	add_sip(file, 2, busy("c"));
	add_sip(file, 1, replaced(ack("c"), "Max-Forwards: 70\r\n", ""));
	add_later_noise(file);
	assert_calls(file, BUSY_CALL " sip.mandatory-header@3");
}

START_TEST(the_m3ua_of_the_drafts_is_read)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_whole_frame(file, sctp_packet(2, sctp_data(1, 3, 3,
	                                               hex("01000101 00000014 0002000c 85 03800000 0100 13"))));
	assert_calls(file, "BLO@1");
}

START_TEST(each_hop_of_a_proxy_is_followed_by_itself)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("c"));
	add_whole_frame(file, sip_packet(2, 3, invite("c")));
	add_whole_frame(file, sip_packet(3, 2, busy("c")));
	add_sip(file, 2, busy("c"));
	add_sip(file, 1, ack("c"));
	add_later_noise(file);
	assert_calls(file, "INVITE@1 INVITE@2 486@3 486@4 ACK@5 sip.ack-missing@3");
}

START_TEST(a_call_with_no_start_breaks_no_rule)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 2, replaced(busy("c"), ";tag=b", ""));
	add_isup(file, 3, 1, ANM_BODY);
	add_isup(file, 3, 1, ACM_BODY);
	add_isup(file, 2, 1, IAM_BODY);
	add_later_noise(file);
	assert_calls(file, "486@1 | ANM@2 ACM@3 | IAM@4");
	assert_contains(text_of(file), "The start of the ISUP leg is missing");
}

static void assert_no_breach(struct call_observer *observer, const struct seen_call *call)
{
	(void)observer;
	ck_assert_msg(!call->breach_count, "%s", call->breach_count ? call->breaches[0].text : "");
}

START_TEST(no_frame_breaks_a_rule_wherever_it_is_cut)
{
	const struct bytes frames[] = { sip_packet(1, 2, invite("c")), isup_packet(2, 1, IAM_BODY),
		                        isup_packet(3, 1, ACM_BODY),   isup_packet(3, 1, ANM_BODY),
		                        isup_packet(3, 1, REL_BODY),   isup_packet(2, 1, RLC_BODY),
		                        sip_packet(2, 1, busy("c")),   sip_packet(1, 2, ack("c")),
		                        isup_packet(2, 1, IAM_BODY) };
	struct call_observer observer = { .finished = assert_no_breach };

	EACH(cut, frames, COUNT_OF(frames)) {
		for (size_t kept = 20; kept < cut->size; kept++) {
			struct inspection *inspection = inspection_new(scratch, &observer);

			for (size_t i = 0; i < COUNT_OF(frames); i++) {
				const struct bytes frame =
					&frames[i] == cut ? bytes_slice(*cut, 0, kept) : frames[i];

				inspection_see(inspection, RAW_IP,
				               (struct packet){ .frame = i + 1,
				                                .time = (usec_t)i * 3 * SECOND,
				                                .missing = frames[i].size - frame.size },
				               frame);
			}
			inspection_finish(inspection);
			talloc_free(inspection);
		}
	}
}

static void ignore_call(struct call_observer *observer, const struct seen_call *call)
{
	(void)observer;
	(void)call;
}

START_TEST(memory_does_not_grow_with_the_calls_that_have_ended)
{
	struct call_observer observer = { .finished = ignore_call };
	struct inspection *inspection = inspection_new(scratch, &observer);
	struct packet packet = { 0 };
	size_t early = 0;

	for (unsigned call = 0; call < 200; call++) {
		const char *id = text_format(scratch, "%03u", call);
		const struct bytes frames[] = { sip_packet(1, 2, invite(id)), isup_packet(2, 1, IAM_BODY),
			                        isup_packet(3, 1, REL_BODY),  isup_packet(2, 1, RLC_BODY),
			                        sip_packet(2, 1, busy(id)),   sip_packet(1, 2, ack(id)) };

		EACH(frame, frames, COUNT_OF(frames)) {
			packet.frame++;
			packet.time += SECOND;
			inspection_see(inspection, RAW_IP, packet, *frame);
		}
		early = call == 20 ? talloc_total_blocks(inspection) : early;
	}
	ck_assert_uint_eq(talloc_total_blocks(inspection), early);
	ck_assert_uint_eq(inspection_finish(inspection)->paired_calls, 200);
}

static struct bytes carrying(struct bytes message, const char *headers, struct bytes isup)
{
	return joined(replaced(message, "Content-Length: 0",
	                       text_format(scratch, "Content-Type: application/ISUP%s\r\nContent-Length: %zu",
	                                   headers, isup.size)),
	              isup);
}

START_TEST(carried_isup_is_judged_unless_it_is_of_another_variant)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, carrying(invite("a"), ";version=itu-t92+", hex(IAM_BODY)));
	add_sip(file, 2, carrying(busy("a"), ";version=itu-t92+", hex("02 0200 04 80 43650f")));
	add_sip(file, 1, carrying(invite("b"), ";version=ansi00", hex(ANSI_IAM)));
	add_isup(file, 2, 1, ANSI_IAM);

	const char *calls = calls_in(inspected(path_of(file)));

	assert_contains(calls, "INVITE@1 486@2 isup.");
	ck_assert_str_eq(strchr(calls, '|'), "| INVITE@3 | IAM@4");
	assert_contains(text_of(file), "INVITE (IAM)");
	assert_contains(text_of(file), "variant \"ansi00\"");
	assert_contains(text_of(file), "variant \"ANSI\"");
}

#define IAM_IN_BASE64 "AQAgAQoAAgkHAxAD\r\nACFDZQoHAxOYAFY0EgA="
#define AS_BASE64 "\r\nContent-Transfer-Encoding: Base64"

static const struct {
	const char *type;
	const char *body;
	const char *calls;
	const char *said;
} base64_bodies[] = {
	{ "application/ISUP" AS_BASE64, IAM_IN_BASE64, "INVITE@1", "INVITE (IAM)" },
	{ "multipart/mixed;boundary=b",
	  "--b\r\nContent-Type: text/plain\r\n\r\nx\r\n--b\r\nContent-Type: application/ISUP" AS_BASE64
	  "\r\n\r\n" IAM_IN_BASE64 "\r\n--b--\r\n",
	  "INVITE@1", "INVITE (IAM)" },
	{ "application/ISUP" AS_BASE64, "AQAgAQo", "INVITE@1 sip.body-syntax@1", "said to be base64" },
	{ "application/ISUP" AS_BASE64, "AQAgAQ==", "INVITE@1 sip.body-syntax@1", "ISUP body" },
};

START_TEST(an_isup_part_in_base64_is_judged_by_its_octets)
{
	struct wire_file *file = pcap_file(RAW_IP);
	const char *page = workspace_path("page.html");

	add_sip(file, 1,
	        replaced(carrying(invite("a"), "", bytes_of_text(base64_bodies[_i].body)), "application/ISUP",
	                 base64_bodies[_i].type));
	assert_calls(file, base64_bodies[_i].calls);
	assert_contains(MGCFTEST("inspect", "--html", page, path_of(file)).out, base64_bodies[_i].said);
	if (strstr(base64_bodies[_i].said, "IAM"))
		assert_contains(read_text(page), "called.digits");
}

START_TEST(text_from_a_capture_stays_text)
{
	const char *evil = "</pre><script>\x1b[2J\xff'\"";
	struct wire_file *file = pcap_file(RAW_IP);
	const char *page = workspace_path("page.html");

	add_sip(file, 1, replaced(invite(evil), CALLED, "<script>\x1b"));
	add_sip(file, 2, replaced(busy(evil), "Busy Here", evil));

	const struct outcome outcome = MGCFTEST("inspect", "--html", page, path_of(file));

	assert_status(outcome, 0);
	assert_contains(outcome.out, "<script>\\x1b[2J\\xff");
	assert_contains(read_text(page), "486 &lt;/pre&gt;&lt;script&gt;\\x1b[2J\\xff&#39;&quot;");
	ck_assert(!strpbrk(outcome.out, "\x1b\xff") && !strpbrk(read_text(page), "\x1b\xff") &&
	          !strstr(read_text(page), "<script"));
	assert_contains(calls_in(inspected(path_of(file))), "INVITE@1 486@2");
}

START_TEST(a_file_that_breaks_off_is_read_so_far_and_another_is_refused)
{
	struct wire_file *file = pcap_file(RAW_IP);

	add_sip(file, 1, invite("c"));
	add_sip(file, 2, busy("c"));
	buffer_resize(file->bytes, file->bytes->size - 5);
	assert_calls(file, "INVITE@1");
	assert_contains(text_of(file), "cut short or damaged after frame 1");

	const struct outcome text = MGCFTEST("inspect", write_bytes("text", invite("c")));
	const struct outcome overwriting = MGCFTEST("inspect", "--html", path_of(file), path_of(file));

	assert_status(text, 2);
	assert_contains(text.err, "is no pcap or pcapng file");
	assert_status(overwriting, 2);
	ck_assert(file_is_a_capture(workspace_path("capture")));
}

/* With no headers, the content is the whole file. */
static const struct {
	const char *headers;
	const char *text;
	const char *octets;
	int status;
	const char *said;
} decodings[] = {
	{ "", IAM_BODY "\r\n", NULL, 0, "3000123456" },
	{ "\r\nContent-Transfer-Encoding: BASE64", "AQAgAQoAAgkHAxAD\r\nACFDZQoHAxOYAFY0EgA=", NULL, 0,
	  "3000123456" },
	{ "", "DAIAAoqR", NULL, 0, "17 (user busy)" },
	{ "\r\nContent-Transfer-Encoding: base64", "DAIAAoq", NULL, 1, "said to be base64" },
	{ "\r\nContent-Transfer-Encoding: quoted-printable", "=0C=02", NULL, 1, "quoted-printable" },
	{ "", "1.. ....", NULL, 1, "neither hex nor base64" },
	{ ";version=ansi00", NULL, ANSI_IAM, 1, "\"ansi00\"" },
	{ ";version=ttc93+", NULL, REL_BODY, 1, "\"ttc93+\"" },
	{ ";version=X-national;base=etsi121", NULL, REL_BODY, 0, "REL" },
	{ "", NULL, ANSI_IAM, 1, "\"ANSI\"" },
	{ NULL, NULL, "0100" ANSI_IAM, 1, "\"ANSI\"" },
	{ NULL, "AQAMAgACipE=\n", NULL, 0, "17 (user busy)" },
	{ NULL, "No message at all.\n", NULL, 2, "neither a SIP message, hex nor base64" },
	{ NULL, NULL, "d4c3b2a1 0200 0400 00000000 00000000 00000400 01000000", 2, "mgcftest inspect" },
	{ NULL, NULL, "0100" RLC_BODY "0100" RLC_BODY, 1, "4 octets follow" },
	{ NULL, NULL, "0100 0c 0400 ffff 028a90", 1, "leave octets out" },
	{ NULL, NULL, "0100 e7 1234", 1, "no message type 231" },
	{ NULL, NULL, "01000101 0000001c 02100014 00000002 00000003 05020001 01001000", 1, "M3UA frame" },
};

START_TEST(decode_reads_what_it_can_and_names_the_rest)
{
	const struct bytes content =
		decodings[_i].text ? bytes_of_text(decodings[_i].text) : hex(decodings[_i].octets);
	const struct outcome outcome = MGCFTEST(
		"decode", write_bytes("message", decodings[_i].headers
	                                                 ? carrying(invite("c"), decodings[_i].headers, content)
	                                                 : content));

	assert_status(outcome, decodings[_i].status);
	assert_contains(outcome.status ? outcome.err : outcome.out, decodings[_i].said);
}

SUITE_OF("Captures")
{
	ADD_TABLE_TEST(tests, each_link_type_is_read, links);
	tcase_add_test(tests, a_gzipped_pcapng_may_mix_link_types);
	tcase_add_test(tests, our_own_captures_are_read);
	tcase_add_loop_test(tests, fragments_are_joined_in_any_order, 0, 2);
	tcase_add_test(tests, a_missing_fragment_breaks_no_rule);
	tcase_add_test(tests, a_tcp_stream_is_put_in_order);
	tcase_add_test(tests, a_tcp_stream_is_picked_up_in_its_middle_and_after_a_gap);
	ADD_TABLE_TEST(tests, bundled_chunks_are_read_once, adaptations);
	tcase_add_test(tests, sctp_pieces_are_joined_and_a_relayed_message_counts_once);
	tcase_add_test(tests, an_acknowledged_chunk_that_was_not_captured_breaks_no_rule);
	tcase_add_test(tests, the_two_sides_are_paired_by_their_numbers);
	tcase_add_test(tests, two_calls_that_fit_equally_are_not_paired);
	tcase_add_test(tests, breaches_are_grouped_and_a_retransmission_adds_none);
	tcase_add_test(tests, a_malformed_message_is_not_also_missing);
	tcase_add_test(tests, the_m3ua_of_the_drafts_is_read);
	tcase_add_test(tests, each_hop_of_a_proxy_is_followed_by_itself);
	tcase_add_test(tests, a_call_with_no_start_breaks_no_rule);
	tcase_add_test(tests, no_frame_breaks_a_rule_wherever_it_is_cut);
	tcase_add_test(tests, memory_does_not_grow_with_the_calls_that_have_ended);
	tcase_add_test(tests, carried_isup_is_judged_unless_it_is_of_another_variant);
	ADD_TABLE_TEST(tests, an_isup_part_in_base64_is_judged_by_its_octets, base64_bodies);
	tcase_add_test(tests, text_from_a_capture_stays_text);
	tcase_add_test(tests, a_file_that_breaks_off_is_read_so_far_and_another_is_refused);
	ADD_TABLE_TEST(tests, decode_reads_what_it_can_and_names_the_rest, decodings);
}
