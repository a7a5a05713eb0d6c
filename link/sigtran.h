/* libosmo-sigtran is loaded with the first link: it brings twelve more libraries, which slow the start. */
#pragma once

#include "base/problem.h"

/* Before any use of it. */
bool sigtran_start(struct problem *problem);

/* The function of that name in the loaded library, or in one that it uses. */
#define SIGTRAN(name) ((__typeof__(&(name)))sigtran_function(#name))

typedef void any_function(void);

any_function *sigtran_function(const char *name);
