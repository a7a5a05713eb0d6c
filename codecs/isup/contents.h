/* Which optional parameters each message has, and how long they are (Q.763 tables 21 to 53). */
#pragma once

#include "codecs/isup/isup.h"

/* True also where the tables say nothing of the message. */
bool contents_allow(uint8_t type, const struct element_layout *parameter);

bool contents_may_repeat(const struct element_layout *parameter);

/* In octets of content; SIZE_MAX if there is no limit. */
size_t contents_longest(const struct element_layout *parameter);
