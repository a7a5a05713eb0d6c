/* The time of day is set during a run, as by NTP or when a virtual machine resumes. */
#include "tests/support/lab.h"

#include <stdlib.h>

/* For LD_PRELOAD: the time of day leaps by that many seconds in every millisecond. */
#define LEAPING_CLOCK \
	"#include <sys/syscall.h>\n#include <sys/time.h>\n#include <time.h>\n#include <unistd.h>\n" \
	"int clock_gettime(clockid_t id, struct timespec *time) {" \
	"  static long first; struct timespec steady;" \
	"  syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &steady);" \
	"  long now = steady.tv_sec * 1000 + steady.tv_nsec / 1000000;" \
	"  int status = syscall(SYS_clock_gettime, id, time);" \
	"  first = first ? first : now;" \
	"  time->tv_sec += id == CLOCK_REALTIME ? (now - first) * %d : 0;" \
	"  return status; }" \
	"int gettimeofday(struct timeval *value, void *zone) {" \
	"  struct timespec time; clock_gettime(CLOCK_REALTIME, &time);" \
	"  *value = (struct timeval){ time.tv_sec, time.tv_nsec / 1000 }; return 0; }"

static const int leaps[] = { 100, -100 };

static void preload_leaping_clock(int leap)
{
	const char *source = write_bytes("clock.c", bytes_of_text(text_format(scratch, LEAPING_CLOCK, leap)));

	setenv("LD_PRELOAD", compile_library("clock.so", source), true);
	setenv("ASAN_OPTIONS", "verify_asan_link_order=0", true);
}

/* TP_308_010 needs a timer of the gateway's to expire, and the others need none to. */
START_TEST(a_leap_changes_no_verdict)
{
	struct lab *lab = lab_new("isup");

	preload_leaping_clock(leaps[_i]);
	lab_start_gateway(lab);

	const struct outcome run = LAB_RUN(lab, "TP_308_008", "TP_308_010", "TP_312_001", "TP_208_001");

	assert_status(run, 0);
	assert_contains(run.out, "Cases: 4 pass");
	lab_stop_gateway(lab);
}

SUITE_OF("The time of day")
{
	ADD_TABLE_TEST(tests, a_leap_changes_no_verdict, leaps);
}
