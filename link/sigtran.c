#include "link/sigtran.h"

#include <dlfcn.h>

/* Version 1.6, whose headers the Makefile demands. */
#define LIBRARY_NAME "libosmo-sigtran.so.7"

static void *library;

bool sigtran_load(struct problem *problem)
{
	if (!library)
		library = dlopen(LIBRARY_NAME, RTLD_NOW);
	return library || PROBLEM(problem, "cannot load libosmo-sigtran 1.6: %s", dlerror());
}

any_function *sigtran_function(const char *name)
{
	return (any_function *)dlsym(library, name);
}
