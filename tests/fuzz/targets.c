#include "tests/fuzz/targets.h"

#include "codecs/m2pa.h"
#include "codecs/sip/envelope.h"
#include "codecs/sip/history.h"
#include "codecs/sip/sip_fields.h"
#include "codecs/tcap/completion.h"
#include "codecs/tcap/sccp.h"
#include "pixit/pics/expression.h"
#include "pixit/pics/pics_table.h"
#include "tests/fuzz/sip_flow.h"

#include <stdlib.h>

#define SEEDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

#define SDP_SEED \
	"v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio 4000 RTP/AVP 8 " \
	"96\r\n" \
	"b=AS:64\r\na=rtpmap:96 CLEARMODE/8000\r\na=fmtp:96 x\r\na=curr:qos local none\r\n" \
	"a=des:qos mandatory remote sendrecv\r\na=conf:qos e2e send\r\na=sendonly\r\nm=image 0 udptl t38\r\n"
#define HISTORY_SEED \
	"<sip:+4930123@a.example;user=phone?Reason=SIP%3Bcause%3D302&Privacy=history>;index=1," \
	"\"b\" <tel:+49-89;rn=+4912;npdi;cause=486>;index=1.1;mp=1"
#define PARTS_SEED \
	"Content-Type: multipart/mixed;boundary=\"b\"\r\n\r\npreamble\r\n--b\r\n" \
	"Content-Type: application/ISUP;version=itu-t92+\r\nContent-Length: " \
	"5\r\n\r\n\x06\x16\x14\x01\x01\r\n--b\r\n" \
	"Content-Type: multipart/related;boundary=c\r\n\r\n--c\r\nContent-Type: " \
	"application/sdp\r\n\r\n" SDP_SEED "\r\n--c--\r\n--b--"
#define ENVELOPE_SEED \
	"Via: SIP/2.0/UDP 192.0.2.1:5060;branch=z9hG4bK1;rport\r\nf: \"A\" <tel:+4989;cpc=ordinary>;tag=1\r\n" \
	"To: <sip:b@[2001:db8::1]>;tag=2\r\nCall-ID: c\r\nCSeq: 1 INVITE\r\nContact: <sip:192.0.2.1>\r\n"

static void must(bool rule)
{
	if (!rule)
		abort();
}

static void feed_isup(TALLOC_CTX *scratch, struct bytes input)
{
	struct problem problem;
	struct bytes encoded;

	for (enum cic_format format = CIC_NONE; format <= CIC_BICC; format++) {
		const struct isup_message *message = isup_decode(scratch, input, format, &problem);

		if (!message)
			continue;
		isup_check(message, &problem);

		const size_t fields = isup_fields(scratch, message)->count;

		if (!isup_encode(scratch, message, format, &encoded, &problem))
			continue;
		message = isup_decode(scratch, encoded, format, &problem);
		must(message && isup_fields(scratch, message)->count == fields);
	}
}

static void feed_multipart(TALLOC_CTX *scratch, struct bytes input)
{
	struct header_list *headers = headers_new(scratch);
	struct problem problem;

	if (!headers_parse(headers, &input, &problem))
		return;

	const struct content *content = content_read(scratch, headers, input, &problem);

	if (content)
		content_describe(content, fields_new(scratch));
}

static void feed_sip(TALLOC_CTX *scratch, struct bytes input)
{
	struct problem problem;
	struct envelope envelope = { 0 };
	struct bytes body;
	size_t size = 0;
	const struct sipmsg *message = sipmsg_parse(scratch, input, &problem);

	must(!sipmsg_size_in_stream(input, &size) || size <= input.size);
	if (!message)
		return;
	sipmsg_name(scratch, message);
	envelope_read(scratch, message, &envelope, &problem);

	const struct content *content = sipmsg_bounded_body(message, &body, &problem)
	                                        ? content_read(scratch, message->headers, body, &problem)
	                                        : NULL;

	sipmsg_fields(scratch, message, content ? content : content_new(scratch));
	if (message->method)
		sipmsg_encode(scratch, sipmsg_new_response(scratch, message, STATUS_BAD_REQUEST, "tag"));
}

static void feed_sip_monitor(TALLOC_CTX *scratch, struct bytes input)
{
	sip_flow_breaches(scratch, bytes_to_text(scratch, input));
}

static void feed_sdp(TALLOC_CTX *scratch, struct bytes input)
{
	struct problem problem;
	struct address address;
	const struct sdp_body *body = sdp_body_parse(scratch, input, &problem);

	if (!body)
		return;
	sdp_body_describe(body, fields_new(scratch));
	EACH(stream, body->streams, body->count)
		sdp_stream_address(body, stream, &address);

	const struct sdp_body *again = sdp_body_parse(scratch, sdp_body_encode(scratch, body), &problem);

	must(again && again->count == body->count);
}

static void feed_history(TALLOC_CTX *scratch, struct bytes input)
{
	struct header_list *headers = headers_new(scratch);

	headers_add(headers, HISTORY_INFO, bytes_to_text(scratch, input));
	history_describe(headers, fields_new(scratch));

	struct history history = history_read(scratch, headers);

	history_extend(scratch, &history, "sip:next@a.example");
	history_text(scratch, history);
}

static void feed_ber(TALLOC_CTX *scratch, struct bytes input)
{
	struct tcap_message *message = tcap_new(scratch, TC_BEGIN);
	struct rose_component component;
	struct sccp_message sccp;
	struct problem problem;

	rose_decode(scratch, bytes_to_hex(scratch, input), &component);
	if (tcap_decode(message, sccp_read(input, &sccp, &problem) ? sccp.data : input, &problem))
		completion_fields(scratch, message, &problem);
	tcap_refusal(scratch, message);
}

static void feed_framing(TALLOC_CTX *scratch, struct bytes input)
{
	struct ss7_transfer transfer;
	struct m2pa_frame frame;
	struct problem problem;
	size_t size = 0;

	if (m2pa_read(input, &frame, &size, &problem) && size) {
		must(size <= input.size);
		mtp3_read(frame.message, 14, &transfer);
		mtp3_read(frame.message, 24, &transfer);
	}
	if (!m3ua_frame_check(input, &problem))
		return;
	must(!m3ua_read_data(input, &transfer) || transfer.payload.size < input.size);

	struct buffer *copy = m3ua_frame_new(scratch, m3ua_kind_of(input));

	m3ua_add_copy(copy, M3UA_PROTOCOL_DATA, input);
	must(bytes_equal(m3ua_parameter(buffer_bytes(copy), M3UA_PROTOCOL_DATA),
	                 m3ua_parameter(input, M3UA_PROTOCOL_DATA)));
}

static void feed_pics(TALLOC_CTX *scratch, struct bytes input)
{
	struct pics *pics = NEW(scratch, struct pics);
	struct problem problem;

	pics->path = "pics.csv";
	if (source_add(pics, pics->path, input, &pics->sources, &problem) && pics_table_read(pics, &problem))
		pics_warnings(pics, pics);
}

static void feed_expression(TALLOC_CTX *scratch, struct bytes input)
{
	struct problem problem;
	const struct expression *expression =
		expression_parse(scratch, bytes_to_text(scratch, input), &problem);

	if (!expression)
		return;

	const struct answers cited = expression_citations(scratch, expression);

	must(expression_evaluate(expression, &cited) != TRUTH_UNKNOWN);
	expression_deciding_items(scratch, expression, &cited);
	expression_deciding_items(scratch, expression, &(struct answers){ 0 });
}

const struct fuzz_target fuzz_targets[] = {
	/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long seeds are joined on purpose */
	{ "isup", feed_isup, true,
	  SEEDS("0100 01 00 6001 0a 00 02 08 06 031003214365 0a 04 03139821 1d 03 8090a3 03 04 7d029181 39 02 "
	        "b8c0 00",
	        "0100 0c 0204 028090 12028091 00", "09 01 0308 1e028081 1e028082 00", "0100 18 01 01 02 07ff",
	        "01000000 41 01 78 10 8581c00000 0182 8302 0982 8301 0882 83 00") },
	{ "isup_monitor", feed_isup_monitor, true,
	  SEEDS("00 11 0100 01 0460010a00 0200 06 031003214365 04 0100 05 01 86 0100 06 1614 00 84 0100 09 00 "
	        "08 0100 0c 0200 028090 84 0100 10 00",
	        "00 08 0100 18 00 01 02 07ff 88 0100 1a 00 01 02 07ff 06 0100 17 01 01 1f 03 0200 12",
	        "01 0a 01000000 18 01 01 02 00 01",
	        "02 15 01 0060010a00 0205 03 831003 0a02 000b 1302 0311 00 84 06 1614 00 82 09 00") },
	{ "multipart", feed_multipart, false,
	  SEEDS(PARTS_SEED,
	        "Content-Type: application/vnd.etsi.pstn+xml\r\n\r\n<PSTN xmlns='" PSTN_XML_NAMESPACE
	        "'><ProgressIndicator><ProgressOctet3>"
	        "<CodingStandard>00</CodingStandard><Location>0011</Location></ProgressOctet3>"
	        "<ProgressOctet4><ProgressDescription>0001000</ProgressDescription></ProgressOctet4></"
	        "ProgressIndicator></PSTN>",
	        "Content-Type: application/conference-info+xml;charset=utf-8\r\n\r\n<conference-info "
	        "entity='sip:f' "
	        "xmlns='urn:ietf:params:xml:ns:conference-info'><users><user "
	        "entity=\"tel:1\">"
	        "<endpoint><status>connected</status></endpoint></user></users></conference-info>",
	        "Content-Type: application/call-completion\r\n\r\ncc-state: ready\r\ncc-URI: sip:a@b\r\n",
	        "Content-Type: application/x-session-info\r\n\r\nSubsequentDigit: 12\r\n") },
	{ "sip", feed_sip, false,
	  SEEDS("INVITE sip:+4930;rn=1@a.example;user=phone SIP/2.0\r\n" ENVELOPE_SEED
	        "History-Info: " HISTORY_SEED
	        "\r\nPrivacy: id;header\r\nUser-to-User: \"00ab\";encoding=hex\r\n" PARTS_SEED,
	        "SIP/2.0 183 Session Progress\r\n" ENVELOPE_SEED
	        "RSeq: 1\r\nReason: Q.850;cause=16\r\nCall-Info: <sip:a>;purpose=call-completion;m=BS\r\nl: "
	        "0\r\n\r\n") },
	{ "sip_monitor", feed_sip_monitor, false,
	  SEEDS("A INVITE|sdp=m=audio 2 RTP/AVP 96^a=rtpmap:96 AMR/8000^a=curr:qos e2e none^a=des:qos "
	        "mandatory e2e send\n"
	        "B 183|rel=1|sdp\nA PRACK|sdp\nB 200/PRACK|sdp\nB UPDATE|sdp|7 1=>7 3\nB 200|tag=c\nA BYE\nA "
	        "ACK\nwait 2000",
	        "path stream\nA INVITE|Record-Route: <sip:p;lr>,<sip:[::1]:5>|Session-Expires: "
	        "90;refresher=uas\nB 200|sdp\n"
	        "A ACK|sdp\nB INVITE|Route: <sip:p>\nA 100\nB CANCEL|Reason: SIP;cause=200\nA 487\nB ACK\nB "
	        "again",
	        "path partial\nA SUBSCRIBE|Event: a;id=1|uri=tel:1;phone-context=a|Privacy: id\nB "
	        "200/SUBSCRIBE|lost\n"
	        "B NOTIFY|+History-Info: <sip:a@b?c=d>;index=1|P-Asserted-Identity: "
	        "tel:+1|-Contact|Retry-After: 1 (a)") },
	{ "sdp", feed_sdp, false, SEEDS(SDP_SEED) },
	{ "history", feed_history, false, SEEDS(HISTORY_SEED) },
	{ "ber", feed_ber, true,
	  SEEDS("62 20 4804 00000001 6c18 a116 020101 0607 0011855d030101 3008 0403 031021 010101",
	        "65 80 4801 01 4901 02 6c80 a280 020101 0000 0000 0000", "67 06 4901 01 4a01 01",
	        "11810f0406080002420b02420b02aabb") },
	{ "framing", feed_framing, true,
	  SEEDS("01000b010000001900ffffff00000000008501c0c874070012", "01000201000000100012000800001323",
	        "01000101 00000024 00060008 00000001 02100013 00000002 00000001 05020001 010012 00") },
	{ "m3ua_link", feed_m3ua_link, true,
	  SEEDS("01 030100 040108 0006000800000001 01011c 00060008 00000001 02100013 00000002 00000001 "
	        "05020001 010012 00",
	        "00 030400 040308 0006000800000001 000108 000d0008 00010003 020108 0012000800000002 030308 "
	        "0009000801020304",
	        "02 030100 090120 0207001c 020a0008 00000001 00060008 00000002 020b0008 00000002 090208 "
	        "0006000800000001",
	        "01 030100 040100 020310 0006000800000001 0012000800000002 020410 0012000800000002 "
	        "0205000800000001",
	        /* A routing context of three bytes */
	        "01 030100 040108 0006000800000001 01011c 00060007 00000001 02100013 00000002 00000001 "
	        "05020001 010012 00") },
	{ "capture", feed_capture, true,
	  SEEDS("0000444500004400072000401100000a0000010a00000200010002005f0000494e56495445207369703a313233"
	        "344062205349502f322e300a763a5349502f322e302f554450200000434500004300070006401100000a000001"
	        "0a000002610a663a7369703a613b7461673d310a743a7369703a620a693a630a435365713a3120494e56495445"
	        "0a6c3a300a0a05001485024000000100010020010a000200040310214301007f00000000000000000000000081"
	        "00000108004500006d00070000401100000a0000020a00000100010002005900005349502f322e302034383620"
	        "780a763a5349502f322e302f55445020610a663a7369703a613b7461673d310a743a7369703a623b7461673d32"
	        "0a693a630a435365713a3120494e564954450a6c3a300a0a",
	        "0000314500003100070000400600000a0000010a0000020001000200000000000000005018000900000000494e"
	        "5649544520736900006b4500006b00070000400600000a0000010a000002000100020000001400000000501800"
	        "0900000000502f322e300a763a5349502f322e302f55445020610a663a7369703a613b7461673d310a743a7369"
	        "703a620a693a630a435365713a3120494e564954450a6c3a300a0a0000334500003300070000400600000a0000"
	        "010a0000020001000200000009000000005018000900000000703a313233344062205349",
	        "0600880001000200000001000000000002001c00000001000000000000000301000101000000280210001f0001"
	        "002c0000000200000000000000030000000100000002050200000100010020010a000200040310214300000300"
	        "2a00000004000000000000000501000b010000001a000000000000000000850180000001001000000003000008"
	        "000000040000646000000000002c40000000000000000000000000000000000000000000000000000000000000"
	        "000084000000000000010001000200000001000000000003002800000005000000000000000201000601000000"
	        "1803000010850180000001001701010300",
	        "0a0d0d0a0000001c1a2b3c4d00010000ffffffffffffffff0000001c000000010000001400fc00000000000000"
	        "00001400000006000000540000000000000000000000000000003400000034000c00046d337561000000000100"
	        "0101000000280210001f0000000100000002050200000100010020010a00020004031021430000000054") },
	{ "pics", feed_pics, false,
	  SEEDS("Table 6.1.1: Roles\nItem,Support,Remark\n1,Yes (note 1),\xfc\n2,[x] Y [ ] N\nA.9/1a,\"20 "
	        "s\"\n",
	        "ts186002-3\rTable;Item;Support\r;;Yes;No;N/A\r4;1;x\r;2;;;X\r") },
	{ "expression", feed_expression, false, SEEDS("PICS 6.2.1/5 AND NOT (PICS 6.2.1/9 or PICS 4/1)") },
	/* NOLINTEND(bugprone-suspicious-missing-comma) */
	{ 0 },
};

struct bytes fuzz_seed(TALLOC_CTX *owner, const struct fuzz_target *target, size_t index)
{
	struct bytes seed = bytes_of_text(target->seeds[index]);
	struct problem problem;

	must(!target->seeds_in_hex || bytes_from_hex(owner, target->seeds[index], &seed, &problem));
	return seed;
}
