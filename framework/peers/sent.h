#pragma once

#include "framework/core/call.h"

/* The fields of what the tester sent, if that is a message of that name or carries one; else NULL. */
struct field_list *sent_fields(struct call *call, const struct sent_message *sent, const char *name);
