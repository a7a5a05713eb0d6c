/* Things that are found by a key, and kept in the order of their last use so that stale ones can be let go. */
#pragma once

#include "base/bytes.h"
#include "base/clock.h"

/* The first member of what a ledger holds. Freeing that takes it out of the ledger. */
struct ledger_entry {
	struct bytes key;
	usec_t used;
	struct ledger *ledger;
	struct ledger_entry *older;
	struct ledger_entry *newer;
};

/* Zeroed, it is empty. It must outlive its entries. */
struct ledger {
	/* The entries that have a key. NULL while there are none. */
	struct ledger_index *index;
	struct ledger_entry *oldest;
	struct ledger_entry *newest;
	size_t count;
};

/* An object as a key. It must have no padding. */
#define KEY_OF(object) ((struct bytes){ (const uint8_t *)&(object), sizeof(object) })

/* NULL if there is none. */
#define LEDGER_FIND(ledger, type, key) ((type *)ledger_find(ledger, key))
struct ledger_entry *ledger_find(const struct ledger *ledger, struct bytes key);

/* The new thing is zeroed. Its key is copied, and must be new; with an empty one it is only kept in order. */
#define LEDGER_ADD(owner, ledger, type, key, now) ((type *)ledger_add(owner, ledger, sizeof(type), key, now))
struct ledger_entry *ledger_add(TALLOC_CTX *owner, struct ledger *ledger, size_t size, struct bytes key,
                                usec_t now);

/* Makes it the newest of that ledger. Only one with an empty key may come from another. */
void ledger_touch(struct ledger *ledger, struct ledger_entry *entry, usec_t now);

/* It can no longer be found, and its key is free for another. */
void ledger_drop_key(struct ledger_entry *entry);

/* The oldest, if it was last used before `since` or there are more than `limit`; or else NULL. */
#define LEDGER_STALE(ledger, type, since, limit) ((type *)ledger_stale(ledger, since, limit))
struct ledger_entry *ledger_stale(const struct ledger *ledger, usec_t since, size_t limit);

/* Frees all that are stale. */
void ledger_prune(struct ledger *ledger, usec_t since, size_t limit);
