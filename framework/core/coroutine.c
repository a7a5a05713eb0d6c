#include "framework/core/coroutine.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define LEAVING_STACK(saved, bottom, size) __sanitizer_start_switch_fiber(saved, bottom, size)
#define ARRIVED_ON_STACK(saved, bottom, size) __sanitizer_finish_switch_fiber(saved, bottom, size)
#define FORGET_STACK(bottom, size) __asan_unpoison_memory_region(bottom, size)
#else
#define LEAVING_STACK(saved, bottom, size) ((void)(saved), (void)(bottom), (void)(size))
#define ARRIVED_ON_STACK(saved, bottom, size) ((void)(saved), (void)(bottom), (void)(size))
#define FORGET_STACK(bottom, size) ((void)(bottom), (void)(size))
#endif

enum {
	STACK_SIZE = 256 * 1024,
};

struct coroutine {
	ucontext_t context;
	void (*function)(void);
	char *stack;
	bool returned;
};

static struct coroutine *running;

static struct {
	ucontext_t context;
	const void *stack;
	size_t stack_size;
} resumer;

/* Stacks are kept for the next coroutine: mapping one costs more than a whole short case. */
static struct {
	char **items;
	size_t count;
} spare_stacks;

static char *take_stack(void)
{
	if (spare_stacks.count)
		return spare_stacks.items[--spare_stacks.count];

	const size_t guard = (size_t)sysconf(_SC_PAGESIZE);
	char *mapping = mmap(NULL, guard + STACK_SIZE, PROT_READ | PROT_WRITE,
	                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);

	memory_checked(mapping == MAP_FAILED ? NULL : mapping);
	mprotect(mapping, guard, PROT_NONE);
	return mapping + guard;
}

static int return_stack(struct coroutine *coroutine)
{
	FORGET_STACK(coroutine->stack, STACK_SIZE);
	*PUSH(NULL, spare_stacks.items, spare_stacks.count) = coroutine->stack;
	return 0;
}

/* swapcontext in two calls, because ASan warns of it even when it has been told about the stacks. */
static void switch_context(ucontext_t *from, const ucontext_t *to)
{
	volatile bool back = false;

	getcontext(from);
	if (back)
		return;
	back = true;
	setcontext(to);
}

static void enter(void)
{
	ARRIVED_ON_STACK(NULL, &resumer.stack, &resumer.stack_size);
	running->function();
	running->returned = true;
	LEAVING_STACK(NULL, resumer.stack, resumer.stack_size);
	setcontext(&resumer.context);
}

static void prepare(struct coroutine *coroutine)
{
	getcontext(&coroutine->context);
	coroutine->context.uc_stack = (stack_t){ .ss_sp = coroutine->stack, .ss_size = STACK_SIZE };
	makecontext(&coroutine->context, enter, 0);
}

struct coroutine *coroutine_new(TALLOC_CTX *owner, void (*function)(void))
{
	struct coroutine *coroutine = NEW(owner, struct coroutine);

	coroutine->function = function;
	coroutine->stack = take_stack();
	talloc_set_destructor(coroutine, return_stack);
	prepare(coroutine);
	return coroutine;
}

bool coroutine_resume(struct coroutine *coroutine)
{
	void *saved = NULL;

	running = coroutine;
	LEAVING_STACK(&saved, coroutine->stack, STACK_SIZE);
	switch_context(&resumer.context, &coroutine->context);
	ARRIVED_ON_STACK(saved, NULL, NULL);
	running = NULL;
	return coroutine->returned;
}

void coroutine_pause(void)
{
	void *saved = NULL;

	LEAVING_STACK(&saved, resumer.stack, resumer.stack_size);
	switch_context(&running->context, &resumer.context);
	ARRIVED_ON_STACK(saved, NULL, NULL);
}
