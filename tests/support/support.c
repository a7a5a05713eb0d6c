#include "tests/support/support.h"

#include "framework/core/watch.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
	/* Only there to end a hang; no test is about speed. */
	TIMEOUT_SECONDS = 600,
	OPEN_FOLDER_LIMIT = 16,
};

TALLOC_CTX *scratch;

static char *workspace;

TCase *add_test_case(Suite *suite, const char *name)
{
	TCase *tests = tcase_create(name);

	tcase_set_timeout(tests, TIMEOUT_SECONDS);
	suite_add_tcase(suite, tests);
	return tests;
}

void add_named_test(TCase *tests, const TTest *test, const char *name, size_t index)
{
	TTest *named = NEW(scratch, TTest);

	*named = *test;
	named->name = name;
	tcase_add_loop_test(tests, named, (int)index, (int)index + 1);
}

void workspace_create(void)
{
	const char *parent = getenv("TMPDIR");

	setenv(STRICT_VARIABLE, "1", true);
	scratch = memory_scope(NULL);
	workspace =
		memory_checked(mkdtemp(text_format(scratch, "%s/mgcftest-XXXXXX", parent ? parent : "/tmp")));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
	(void)status, (void)kind, (void)place;
	return remove(path);
}

void workspace_remove(void)
{
	nftw(workspace, remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS);
}

const char *workspace_path(const char *name)
{
	return text_format(scratch, "%s/%d-%s", workspace, getpid(), name);
}

const char *write_bytes(const char *name, struct bytes content)
{
	struct problem problem;

	assert_done(file_write(workspace_path(name), content, &problem), problem);
	return workspace_path(name);
}

const char *write_json(const char *name, const char *text)
{
	char *json = text_copy(scratch, text);

	for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
		*quote = '"';
	return write_bytes(name, bytes_of_text(json));
}

const char *read_text(const char *path)
{
	struct buffer *text = buffer_new(scratch);
	FILE *file = fopen(path, "rb");
	uint8_t block[BUFSIZ];

	ck_assert_msg(file != NULL, "cannot read %s", path);
	for (size_t size = 0; (size = fread(block, 1, sizeof(block), file)) > 0;)
		buffer_add(text, (struct bytes){ block, size });
	fclose(file);
	return buffer_text(text);
}

json_t *parse_json(const char *text)
{
	json_error_t error;
	json_t **kept = NEW(scratch, json_t *);

	*kept = json_loads(text, JSON_DECODE_ANY, &error);
	ck_assert_msg(*kept != NULL, "%s in %.200s", error.text, text);
	return *kept;
}

const char *json_text(const json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key));
}

struct bytes hex(const char *text)
{
	struct problem problem;
	struct bytes bytes;

	assert_done(bytes_from_hex(scratch, text, &bytes, &problem), problem);
	return bytes;
}

uint32_t seeded_random(uint32_t below)
{
	static unsigned short state[3] = { 0x1599, 0x0763, 0x3261 };

	return (uint32_t)(erand48(state) * below);
}

struct process process_start(const char *const *arguments)
{
	static unsigned started;
	const unsigned serial = ++started;
	const char *program = text_after(arguments[0], "mgcftest") ? path_beside_program(scratch, arguments[0])
	                                                           : arguments[0];
	struct process process = {
		.out_path = write_bytes(text_format(scratch, "out%u", serial), bytes_of_text("")),
		.err_path = write_bytes(text_format(scratch, "err%u", serial), bytes_of_text("")),
	};

	process.pid = fork();
	ck_assert_int_ge(process.pid, 0);
	if (process.pid == 0) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		dup2(open(process.out_path, O_WRONLY), STDOUT_FILENO);
		dup2(open(process.err_path, O_WRONLY), STDERR_FILENO);
		execvp(program, (char *const *)arguments);
		perror(program);
		_exit(EXIT_FAILURE);
	}
	return process;
}

struct outcome process_wait(struct process process)
{
	int status = 0;

	ck_assert_int_eq(waitpid(process.pid, &status, 0), process.pid);
	return (struct outcome){
		WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
		read_text(process.out_path),
		read_text(process.err_path),
	};
}

const char *compile_library(const char *name, const char *source_path)
{
	const char *script =
		"cc -std=gnu11 -fPIC -shared -I. $(pkg-config --cflags talloc jansson) \"$0\" -o \"$1\"";
	const struct outcome outcome =
		process_wait(process_start(ARGUMENTS("sh", "-c", script, source_path, workspace_path(name))));

	assert_status(outcome, 0);
	return workspace_path(name);
}
