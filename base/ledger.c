#include "base/ledger.h"

#include <search.h>
#include <string.h>

static int compare_keys(const void *one, const void *other)
{
	const struct bytes a = ((const struct ledger_entry *)one)->key;
	const struct bytes b = ((const struct ledger_entry *)other)->key;

	if (a.size != b.size)
		return a.size < b.size ? -1 : 1;
	return memcmp(a.data, b.data, a.size);
}

struct ledger_entry *ledger_find(const struct ledger *ledger, struct bytes key)
{
	struct ledger_entry *const *found =
		tfind(&(struct ledger_entry){ .key = key }, &ledger->tree, compare_keys);

	return found ? *found : NULL;
}

static void take_out_of_order(struct ledger_entry *entry)
{
	*(entry->older ? &entry->older->newer : &entry->ledger->oldest) = entry->newer;
	*(entry->newer ? &entry->newer->older : &entry->ledger->newest) = entry->older;
	entry->ledger->count--;
}

void ledger_touch(struct ledger *ledger, struct ledger_entry *entry, usec_t now)
{
	if (entry->ledger)
		take_out_of_order(entry);
	*entry = (struct ledger_entry){
		.key = entry->key, .used = now, .ledger = ledger, .older = ledger->newest
	};
	*(ledger->newest ? &ledger->newest->newer : &ledger->oldest) = entry;
	ledger->newest = entry;
	ledger->count++;
}

void ledger_drop_key(struct ledger_entry *entry)
{
	if (entry->key.size)
		tdelete(entry, &entry->ledger->tree, compare_keys);
	entry->key.size = 0;
}

static int on_free(struct ledger_entry *entry)
{
	ledger_drop_key(entry);
	take_out_of_order(entry);
	return 0;
}

struct ledger_entry *ledger_add(TALLOC_CTX *owner, struct ledger *ledger, size_t size, struct bytes key,
                                usec_t now)
{
	struct ledger_entry *entry = memory_checked(talloc_zero_size(owner, size + key.size));

	if (key.size) {
		entry->key = (struct bytes){ memcpy((uint8_t *)entry + size, key.data, key.size), key.size };
		memory_checked(tsearch(entry, &ledger->tree, compare_keys));
	}
	ledger_touch(ledger, entry, now);
	talloc_set_destructor(entry, on_free);
	return entry;
}

struct ledger_entry *ledger_stale(const struct ledger *ledger, usec_t since, size_t limit)
{
	return ledger->oldest && (ledger->oldest->used < since || ledger->count > limit) ? ledger->oldest
	                                                                                 : NULL;
}

void ledger_prune(struct ledger *ledger, usec_t since, size_t limit)
{
	for (struct ledger_entry *stale = NULL; (stale = ledger_stale(ledger, since, limit));)
		talloc_free(stale);
}
