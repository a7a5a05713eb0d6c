#include "base/ledger.h"

#include <search.h>
#include <string.h>
#include <zlib.h>

enum {
	TREE_COUNT = 1024,
};

/* A hash table of trees, so that keys which were made to collide still cost only a logarithm. */
struct ledger_index {
	size_t key_count;
	void *trees[TREE_COUNT];
};

static void **tree_for(struct ledger_index *index, struct bytes key)
{
	return &index->trees[crc32_z(0, key.data, key.size) % TREE_COUNT];
}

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
	if (!ledger->index)
		return NULL;

	struct ledger_entry *const *found =
		tfind(&(struct ledger_entry){ .key = key }, tree_for(ledger->index, key), compare_keys);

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
	struct ledger *ledger = entry->ledger;

	if (!entry->key.size)
		return;
	tdelete(entry, tree_for(ledger->index, entry->key), compare_keys);
	entry->key.size = 0;
	if (--ledger->index->key_count == 0)
		TALLOC_FREE(ledger->index);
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
		if (!ledger->index)
			ledger->index = NEW(NULL, struct ledger_index);
		ledger->index->key_count++;
		memory_checked(tsearch(entry, tree_for(ledger->index, key), compare_keys));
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
