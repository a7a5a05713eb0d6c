/* Allocation on talloc: every object has an owner and is freed with it. Running out of memory is fatal. */
#pragma once

#include <stddef.h>
#include <talloc.h>

#pragma GCC visibility push(default)

/* Lets a loaded suite call one function of a header. Where all are for cases, the pragma above does it. */
#define FOR_CASES __attribute__((visibility("default")))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define OWNER_OF(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

#define NEW(owner, type) ((type *)memory_checked(talloc_zero(owner, type)))
#define NEW_ARRAY(owner, type, count) ((type *)memory_checked(talloc_zero_array(owner, type, count)))

/* Appends a zeroed item to a growing array and gives its address. Earlier addresses become invalid. */
#define PUSH(owner, items, count) \
	((items) = memory_grow(owner, items, sizeof(__typeof__(*(items))), count), &(items)[(count)++])

/* Removes one item from an array, keeping the order of the rest. */
#define ERASE(items, count, index) memory_erase(items, sizeof(__typeof__(*(items))), &(count), index)

/* The same for every item that equals `value`. */
#define ERASE_EQUAL(items, count, value) \
	do { \
		for (size_t erased = (count); erased-- > 0;) \
			if ((items)[erased] == (value)) \
				ERASE(items, count, erased); \
	} while (0)

#define EACH(item, items, count) \
	for (__typeof__((items)[0]) *item = (items); (item) && (item) != (items) + (count); (item)++)

void *memory_checked(void *allocation) __attribute__((returns_nonnull));
void *memory_grow(TALLOC_CTX *owner, void *items, size_t item_size, size_t count)
	__attribute__((returns_nonnull));
void memory_erase(void *items, size_t item_size, size_t *count, size_t index);

/* An empty owner, for things that are freed together. */
TALLOC_CTX *memory_scope(TALLOC_CTX *owner);

/* The same for many small things that live briefly: they are cut from one block, which is much faster. */
TALLOC_CTX *memory_pool(TALLOC_CTX *owner);

#pragma GCC visibility pop
