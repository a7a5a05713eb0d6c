#include "framework/doctor/doctor.h"

#include "codecs/isup/isup.h"
#include "codecs/labels.h"
#include "codecs/sip/sipmsg.h"
#include "framework/core/executor.h"
#include "framework/doctor/checks.h"
#include "framework/isup/isup_pco.h"
#include "framework/peers/assembly.h"
#include "framework/peers/start_up.h"

#include <stdio.h>

enum {
	LINES_SHOWN = 12,
};

struct examination {
	struct job_observer observer;
	struct bench *bench;
	const struct check *check;
	bool failed;
};

static void print_line(TALLOC_CTX *owner, const char *label, const char *text)
{
	printf("%-6s%s\n", label, text_printable(owner, text));
	fflush(stdout);
}

/* What follows the name of a message that has a number or a cause. */
static const char *isup_detail(TALLOC_CTX *owner, const struct field_list *fields)
{
	const char *called = fields_text(fields, "called.digits");
	const char *cause = fields_text(fields, "cause.value");

	if (called)
		return text_format(owner, " for %s", called);
	return cause ? text_format(owner, " with cause %s", field_value_text(owner, "cause.value", cause)) : "";
}

static const char *isup_summary(TALLOC_CTX *owner, const struct pixit *pixit,
                                const struct ss7_transfer *transfer)
{
	struct problem defect;
	const struct isup_message *message =
		isup_decode(owner, transfer->payload, cic_format_of(pixit->ss7.user_part), &defect);
	const char *route = text_format(owner, "from point code %u to %u", transfer->opc, transfer->dpc);

	if (!message)
		return text_format(owner, "a malformed message %s", route);
	return text_format(owner, "%s%s on circuit %u, %s", isup_type_name(owner, message->type),
	                   isup_detail(owner, isup_fields(owner, message)), message->cic, route);
}

static const char *sip_summary(TALLOC_CTX *owner, const struct frame *frame)
{
	struct bytes rest = frame->bytes;
	struct bytes line = frame->bytes;

	bytes_take_line(&rest, &line);
	return text_format(owner, "%.120s, from %s to %s", bytes_to_text(owner, line),
	                   address_text(owner, &frame->source), address_text(owner, &frame->destination));
}

/* Retransmissions and the postamble are left out. */
static void print_exchange(TALLOC_CTX *owner, const struct test *t)
{
	struct text_list lines = { 0 };
	bool anything_came = false;

	EACH(frame, t->capture.frames, t->capture.count) {
		struct ss7_transfer transfer;
		const bool isup = frame->protocol == FRAME_M3UA && m3ua_read_data(frame->bytes, &transfer);
		const char *line = text_format(owner, "%s %s", frame->outgoing ? "sent:     " : "came back:",
		                               isup ? isup_summary(owner, pixit_of(t), &transfer)
		                                    : sip_summary(owner, frame));

		if (text_equal(frame->comment, POSTAMBLE_COMMENT) || text_list_has(lines, line))
			continue;
		text_list_add(owner, &lines, line);
		anything_came |= !frame->outgoing;
	}
	for (size_t i = lines.count > LINES_SHOWN ? lines.count - LINES_SHOWN : 0; i < lines.count; i++)
		print_line(owner, "", lines.items[i]);
	if (!anything_came)
		print_line(owner, "", "came back: nothing");
}

static void print_failure(TALLOC_CTX *owner, const char *step, const char *cause)
{
	print_line(owner, "FAIL", text_format(owner, "%s: %s", step, cause));
}

static void print_advice(TALLOC_CTX *owner, const char *settings)
{
	print_line(owner, "", text_format(owner, "look at:   %s", settings));
}

static void on_check_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct examination *examination = OWNER_OF(observer, struct examination, observer);
	struct bench *bench = examination->bench;

	(void)job;
	examination->failed = t->result.verdict != VERDICT_PASS;
	if (examination->failed) {
		print_failure(bench, examination->check->name, t->result.reason);
		print_exchange(bench, t);
		print_advice(bench, examination->check->settings);
	}
	EACH(text, t->result.notes.items, t->result.notes.count)
		print_line(bench, "note", *text);
}

static bool passes(struct bench *bench, const struct check *check)
{
	const struct test_case definition = {
		.id = "doctor", .exclusive = FOR_WHOLE_GATEWAY, .file = __FILE__, .run = check->run
	};
	struct examination examination = { .observer.ended = on_check_ended, .bench = bench, .check = check };

	for (size_t i = 0; i < check->count && !examination.failed; i++) {
		const struct row row = { .name = ONLY_ROW, .table_index = i };

		executor_run_alone(bench, &(struct job){ .definition = &definition, .row = &row },
		                   &examination.observer);
	}
	if (!examination.failed)
		print_line(bench, "ok", check->name);
	return !examination.failed;
}

static const char *attempt_to_connect(struct bench *bench)
{
	const struct ss7_settings *ss7 = &bench->pixit->ss7;
	const bool listens = address_is_set(&ss7->listen);

	return text_format(bench, "%s %s %s", ss7->transport == SS7_SCTP ? "SCTP" : "TCP",
	                   listens ? "listening on" : "to",
	                   address_text(bench, listens ? &ss7->listen : &ss7->connect));
}

/* A step in bringing the link up. */
struct link_step {
	const char *name;
	const char *sent;
	const char *settings;
};

static const struct link_step association = { "The association is made", "no message",
	                                      "ss7.connect or ss7.listen, ss7.connect_from and ss7.transport" };

static struct link_step activation_of(const struct ss7_settings *ss7)
{
	if (ss7->protocol == SS7_M2PA)
		return (struct link_step){
			"The link is in service", "M2PA alignment, a link test and TRA",
			"ss7.protocol, the point codes, ss7.network_indicator and ss7.link_code"
		};
	return (struct link_step){ "The ASP is active",
		                   ss7->role == SS7_ROLE_SG ? "answers to any ASPUP and ASPAC"
		                                            : "ASPUP, and ASPAC once that is acknowledged",
		                   "ss7.protocol, ss7.role, ss7.routing_context and ss7.traffic_mode" };
}

static bool report_link_step(struct bench *bench, struct link_step step, bool done)
{
	if (done) {
		print_line(bench, "ok", step.name);
		return true;
	}
	print_failure(bench, step.name,
	              text_format(bench, "not within %s", duration_text(bench, bench->pixit->timers.link)));
	print_line(bench, "", text_format(bench, "sent:      %s, by %s", step.sent, attempt_to_connect(bench)));
	print_line(bench, "",
	           text_format(bench, "came back: %s", ss7_link_diagnosis(bench, isup_pco_link(bench->isup))));
	print_advice(bench, step.settings);
	return false;
}

static bool link_comes_up(struct bench *bench)
{
	const struct ss7_link *link = isup_pco_link(bench->isup);
	const usec_t deadline = clock_now() + bench->pixit->timers.link;
	bool was_connected = ss7_link_is_up(link);

	while (!ss7_link_is_up(link) && clock_now() < deadline) {
		bench_turn(bench, deadline);
		was_connected |= ss7_link_is_connected(link);
	}
	return report_link_step(bench, association, was_connected) &&
	       report_link_step(bench, activation_of(&bench->pixit->ss7), ss7_link_is_up(link));
}

static bool all_pass(struct bench *bench, const struct check *checks)
{
	for (const struct check *check = checks; check->name; check++)
		if (!passes(bench, check))
			return false;
	return true;
}

static bool examine_bench(struct bench *bench)
{
	struct problem problem;

	if (!passes(bench, &sip_check))
		return false;
	if (!bench_connect(bench, &problem)) {
		print_failure(bench, association.name, problem.text);
		print_advice(bench, address_is_set(&bench->pixit->ss7.listen)
		                            ? "ss7.transport and ss7.listen"
		                            : "ss7.transport and ss7.connect");
		return false;
	}
	if (bench->sip_i)
		return all_pass(bench, call_checks);
	if (!link_comes_up(bench))
		return false;
	start_up_let_settle(bench);
	return all_pass(bench, circuit_checks) && all_pass(bench, call_checks);
}

bool doctor_examine(const struct pixit *pixit)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct problem problem;
	struct bench *bench = bench_open(scratch, pixit, &problem);
	const bool healthy = bench && examine_bench(bench);

	if (!bench) {
		print_failure(scratch, sip_check.name, problem.text);
		print_advice(scratch, sip_check.settings);
	}
	talloc_free(scratch);
	return healthy;
}
