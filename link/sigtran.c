#include "link/sigtran.h"

#include "base/memory.h"

#include <dlfcn.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/msgb.h>
#include <osmocom/sigtran/osmo_ss7.h>

/* Version 1.6, whose headers the Makefile demands. */
#define LIBRARY_NAME "libosmo-sigtran.so.7"

static void *library;

bool sigtran_start(struct problem *problem)
{
	/* No categories and no target: the library's log would only repeat our own reports. */
	static const struct log_info silent;
	static TALLOC_CTX *memory;

	if (library)
		return true;
	library = dlopen(LIBRARY_NAME, RTLD_NOW);
	if (!library)
		return PROBLEM(problem, "cannot load libosmo-sigtran 1.6: %s", dlerror());
	memory = memory_scope(NULL);
	/* It does not free what is still queued on a connection that closes. */
	msgb_talloc_ctx_init(memory, 0);
	log_init(&silent, memory);
	SIGTRAN(osmo_ss7_init)();
	return true;
}

any_function *sigtran_function(const char *name)
{
	return (any_function *)dlsym(library, name);
}
