/* The programs as they are built with ASan. */
#include "tests/support/support.h"

#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
static const char *const programs[] = { "mgcftest", "mgcftest-gateway" };

/* With ASan's own 256 MB, a long campaign stalls for up to a second at a time. */
START_TEST(little_freed_memory_is_held_back)
{
	setenv("ASAN_OPTIONS", "verbosity=1", true);
	assert_contains(process_wait(process_start(ARGUMENTS(programs[_i], "--version"))).err,
	                "quarantine_size_mb=16M");
}

SUITE_OF("Sanitizers")
{
	tcase_add_loop_test(tests, little_freed_memory_is_held_back, 0, COUNT_OF(programs));
}
#endif
