/* One end of the SS7 link, played by a test. Check's time limit bounds its waits. */
#pragma once

#include "codecs/isup/isup.h"
#include "tests/support/lab.h"

/* Freeing it closes the link. */
struct exchange;

/* These take the link's settings from the PIXIT. */
struct exchange *exchange_facing_gateway(const struct lab *lab);
struct exchange *exchange_facing_tester(const struct lab *lab);

/* Waits for the link if that is not up yet. */
void exchange_send(const struct exchange *exchange, struct bytes message);

/* Takes the first message of that type that has come, or gives NULL. */
struct isup_message *exchange_take(struct exchange *exchange, enum isup_type type);
struct isup_message *exchange_await(struct exchange *exchange, enum isup_type type);
