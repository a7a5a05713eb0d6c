/* The tester and a gateway started by hand, from a profile that a test may change first. */
#pragma once

#include "tests/support/support.h"

struct lab {
	/* A loopback address of this process's own, so that fixed ports cannot collide. */
	const char *host;
	json_t *gateway;
	json_t *pixit;
	json_t *pics;
	struct process gateway_process;
	const char *folder;
};

enum {
	LAB_GATEWAY_SIP_PORT = 25060,
	LAB_TESTER_SIP_PORT = 25070,
	LAB_GATEWAY_SIP_I_PORT = 25160,
	LAB_TESTER_SIP_I_PORT = 25170,
	LAB_SS7_PORT = 22905,
	LAB_BEARER_PORT = 26000,
};

struct lab *lab_new(const char *profile);

/* "host:port", in quotes. */
const char *lab_address(const struct lab *lab, int port);

/* Sets "section.name" to a JSON value, or removes it if that is NULL. */
void lab_set(json_t *file, const char *key, const char *value);
void lab_set_on_both(struct lab *lab, const char *key, const char *value);

/* Later testers wait for this process when it lacks the CPU, as they do for a lab's gateway. */
void lab_spare_from_starving(pid_t pid);

void lab_start_gateway(struct lab *lab);

/* Asserts that it ends well. */
void lab_stop_gateway(const struct lab *lab);

/* A gateway that is stopped refuses its calls first, which races with the loss of the link. This one cannot. */
void lab_kill_gateway(const struct lab *lab);

/* Before the start: makes the gateway's control socket the operator, and gives that socket's path. */
const char *lab_operate_gateway(struct lab *lab);

struct process lab_start_tester(struct lab *lab, const char *const *arguments);

#define LAB_RUN(lab, ...) process_wait(lab_start_tester(lab, ARGUMENTS(__VA_ARGS__)))

struct outcome lab_doctor(const struct lab *lab);

/* `number` may be NULL. */
struct process lab_start_call(const struct lab *lab, const char *side, const char *number);

json_t *results_in(const char *folder);

/* The entry of a list of cases, by ID or SUITE/ID. */
json_t *case_named(const json_t *results, const char *id);

/* Asserts the verdict of a case of the latest run, and a part of its reason. */
void assert_verdict(const struct lab *lab, const char *id, const char *verdict, const char *reason);

/* Waits until the process has printed the text. */
void await_output(struct process process, const char *text);
