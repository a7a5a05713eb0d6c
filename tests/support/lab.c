#include "tests/support/lab.h"

#include "framework/core/neighbours.h"
#include "pixit/reading/json_file.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
	POLL_INTERVAL_MS = 5,
};

static json_t *profile_file(const char *profile, const char *name)
{
	struct problem problem;
	json_t *file = json_file_read(
		scratch,
		path_beside_program(scratch, text_format(scratch, "profiles/%s/%s.json", profile, name)),
		&(struct source_list){ 0 }, &problem);

	assert_done(file != NULL, problem);
	return file;
}

const char *lab_address(const struct lab *lab, int port)
{
	return text_format(scratch, "\"%s:%d\"", lab->host, port);
}

void lab_set(json_t *file, const char *key, const char *value)
{
	const char *section = text_head(scratch, key, strcspn(key, "."));
	const char *name = key + strlen(section) + 1;

	if (!json_object_get(file, section))
		json_object_set_new(file, section, json_object());
	if (value)
		json_object_set(json_object_get(file, section), name, parse_json(value));
	else
		json_object_del(json_object_get(file, section), name);
}

void lab_set_on_both(struct lab *lab, const char *key, const char *value)
{
	lab_set(lab->gateway, key, value);
	lab_set(lab->pixit, key, value);
}

struct lab *lab_new(const char *profile)
{
	struct lab *lab = NEW(scratch, struct lab);
	const unsigned pid = (unsigned)getpid();

	lab->host = text_format(scratch, "127.%u.%u.%u", 1 + pid / 250 / 250, pid / 250 % 250, 1 + pid % 250);
	lab->gateway = profile_file(profile, "gateway");
	lab->pixit = profile_file(profile, "pixit");
	lab->pics = profile_file(profile, "pics");
	lab->folder = workspace_path("results");
	lab_set(lab->gateway, "sip.listen", lab_address(lab, LAB_GATEWAY_SIP_PORT));
	lab_set(lab->gateway, "sip.next_hop", lab_address(lab, LAB_TESTER_SIP_PORT));
	lab_set(lab->pixit, "sip.local", lab_address(lab, LAB_TESTER_SIP_PORT));
	lab_set(lab->pixit, "sip.sut", lab_address(lab, LAB_GATEWAY_SIP_PORT));
	if (json_object_get(lab->pixit, "sip_i")) {
		lab_set(lab->gateway, "sip_i.listen", lab_address(lab, LAB_GATEWAY_SIP_I_PORT));
		lab_set(lab->gateway, "sip_i.next_hop", lab_address(lab, LAB_TESTER_SIP_I_PORT));
		lab_set(lab->pixit, "sip_i.local", lab_address(lab, LAB_TESTER_SIP_I_PORT));
		lab_set(lab->pixit, "sip_i.sut", lab_address(lab, LAB_GATEWAY_SIP_I_PORT));
		return lab;
	}
	lab_set(lab->gateway, "ss7.listen", lab_address(lab, LAB_SS7_PORT));
	lab_set(lab->gateway, "bearer.listen", lab_address(lab, LAB_BEARER_PORT));
	json_object_set(json_array_get(json_object_get(json_object_get(lab->pixit, "bearer"), "circuits"), 0),
	                "converter", parse_json(lab_address(lab, LAB_BEARER_PORT)));
	lab_set(lab->pixit, "ss7.connect", lab_address(lab, LAB_SS7_PORT));
	return lab;
}

static const char *save(const json_t *file, const char *name)
{
	ck_assert_int_eq(json_dump_file(file, workspace_path(name), JSON_INDENT(1)), 0);
	return workspace_path(name);
}

void await_output(struct process process, const char *text)
{
	for (siginfo_t ended = { 0 }; !strstr(read_text(process.out_path), text);
	     poll(NULL, 0, POLL_INTERVAL_MS)) {
		ck_assert_msg(ended.si_pid == 0, "it ended without printing \"%s\": %s", text,
		              read_text(process.err_path));
		waitid(P_PID, (id_t)process.pid, &ended, WEXITED | WNOHANG | WNOWAIT);
	}
}

void lab_spare_from_starving(pid_t pid)
{
	const char *others = getenv(NEIGHBOURS_VARIABLE);

	setenv(NEIGHBOURS_VARIABLE, text_format(scratch, "%d %s", pid, others ? others : ""), true);
}

const char *lab_operate_gateway(struct lab *lab)
{
	const char *socket = workspace_path("control");

	lab_set(lab->gateway, "control.socket", text_format(scratch, "\"%s\"", socket));
	lab_set(lab->pixit, "operator.mode", "\"command\"");
	lab_set(lab->pixit, "operator.command",
	        text_format(scratch, "[\"%s\", \"--control\", \"%s\"]",
	                    path_beside_program(scratch, "mgcftest-gateway"), socket));
	return socket;
}

void lab_start_gateway(struct lab *lab)
{
	/* sofia-sip never frees the SSL object of a connection. The tester's own TLS gets no such leave. */
	if (text_equal(json_string_value(json_object_get(json_object_get(lab->gateway, "sip"), "transport")),
	               "tls")) {
		const char *known =
			write_bytes("known-leaks.txt", bytes_of_text("leak:libcrypto.so\nleak:libssl.so\n"));

		setenv("LSAN_OPTIONS", text_format(scratch, "print_suppressions=0:suppressions=%s", known),
		       true);
	}
	lab->gateway_process = process_start(ARGUMENTS("mgcftest-gateway", save(lab->gateway, "gateway.json")));
	unsetenv("LSAN_OPTIONS");
	lab_spare_from_starving(lab->gateway_process.pid);
	await_output(lab->gateway_process, "ready");
}

void lab_stop_gateway(const struct lab *lab)
{
	kill(lab->gateway_process.pid, SIGTERM);

	const struct outcome outcome = process_wait(lab->gateway_process);

	assert_status(outcome, 0);
}

void lab_kill_gateway(const struct lab *lab)
{
	kill(lab->gateway_process.pid, SIGKILL);
	process_wait(lab->gateway_process);
}

struct process lab_start_tester(struct lab *lab, const char *const *arguments)
{
	const char *const *fixed = ARGUMENTS("mgcftest", "run", "--pics", save(lab->pics, "pics.json"),
	                                     "--pixit", save(lab->pixit, "pixit.json"), "--out", lab->folder);
	struct text_list all = { 0 };

	while (*fixed)
		text_list_add(scratch, &all, *fixed++);
	while (*arguments)
		text_list_add(scratch, &all, *arguments++);
	text_list_add(scratch, &all, NULL);
	return process_start(all.items);
}

struct outcome lab_doctor(const struct lab *lab)
{
	return MGCFTEST("doctor", "--pics", save(lab->pics, "pics.json"), "--pixit",
	                save(lab->pixit, "pixit.json"), "--out", lab->folder);
}

struct process lab_start_call(const struct lab *lab, const char *side, const char *number)
{
	return process_start(ARGUMENTS("mgcftest", "call", "--pixit", save(lab->pixit, "pixit.json"), "--out",
	                               lab->folder, "--from", side, number));
}

json_t *results_in(const char *folder)
{
	return parse_json(read_text(text_format(scratch, "%s/results.json", folder)));
}

json_t *case_named(const json_t *results, const char *id)
{
	const json_t *cases = json_is_array(results) ? results : json_object_get(results, "cases");
	const char *slash = strchr(id, '/');
	json_t *entry = NULL;
	size_t index = 0;

	json_array_foreach(cases, index, entry)
		if (text_equal(json_text(entry, "id"), slash ? slash + 1 : id) &&
		    (!slash || text_after(id, json_text(entry, "suite")) == slash))
			return entry;
	ck_abort_msg("%s is not among the cases", id);
	return NULL;
}

void assert_verdict(const struct lab *lab, const char *id, const char *verdict, const char *reason)
{
	const json_t *entry = case_named(results_in(lab->folder), id);

	ck_assert_msg(text_equal(json_text(entry, "verdict"), verdict), "%s is %s, not %s: %s", id,
	              json_text(entry, "verdict"), verdict, json_text(entry, "reason"));
	assert_contains(json_text(entry, "reason"), reason);
}
