#include "reports/store/journal.h"

#include "base/file.h"
#include "reports/store/results_json.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct journal {
	const char *path;
	int fd;
	/* Where the last whole line ends. */
	off_t size;
};

static const char *path_in(TALLOC_CTX *owner, const char *folder)
{
	return text_format(owner, "%s/" JOURNAL_NAME, folder);
}

static void print_line(json_t *entry, FILE *out)
{
	json_dumpf(entry, out, JSON_COMPACT);
	fputc('\n', out);
	json_decref(entry);
}

struct plan_writer {
	struct file_writer writer;
	const struct results *results;
};

static void write_plan(const struct file_writer *writer, FILE *out)
{
	const struct results *results = OWNER_OF(writer, const struct plan_writer, writer)->results;

	print_line(heading_to_json(results), out);
	EACH(result, results->cases, results->case_count)
		print_line(json_pack("{s:o}", "case", case_to_json(result)), out);
}

bool journal_create(const struct results *results, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const bool written = file_write_by(path_in(scratch, results->folder),
	                                   &(struct plan_writer){ { write_plan }, results }.writer, problem);

	talloc_free(scratch);
	return written;
}

static int close_journal(struct journal *journal)
{
	close(journal->fd);
	return 0;
}

struct journal *journal_open(TALLOC_CTX *owner, const char *folder, struct problem *problem)
{
	struct journal *journal = NEW(owner, struct journal);
	char last = '\0';

	journal->path = path_in(journal, folder);
	journal->fd = open(journal->path, O_RDWR | O_APPEND | O_CLOEXEC | O_NOFOLLOW);
	if (journal->fd >= 0) {
		talloc_set_destructor(journal, close_journal);
		journal->size = lseek(journal->fd, 0, SEEK_END);
		while (journal->size > 0 && pread(journal->fd, &last, 1, journal->size - 1) == 1 &&
		       last != '\n')
			journal->size--;
		if (ftruncate(journal->fd, journal->size) == 0)
			return journal;
	}
	problem_set(problem, "cannot write %s: %s", journal->path, strerror(errno));
	talloc_free(journal);
	return NULL;
}

/* A line that does not fit is taken back, so that a later one can follow once there is room. */
static bool append(struct journal *journal, json_t *entry, struct problem *problem)
{
	char *line = memory_checked(json_dumps(entry, JSON_COMPACT));
	const size_t size = strlen(line) + 1;
	size_t done = 0;

	json_decref(entry);
	line[size - 1] = '\n';
	for (ssize_t written = 0; done < size && (written = write(journal->fd, line + done, size - done)) > 0;)
		done += (size_t)written;
	if (done < size)
		problem_set(problem, "cannot write %s: %s", journal->path, strerror(errno));
	free(line);
	if (done == size)
		journal->size += (off_t)size;
	else if (ftruncate(journal->fd, journal->size) != 0)
		problem_prefix(problem, "its last line is cut short");
	return done == size;
}

static json_int_t elapsed(const struct results *results)
{
	return results->duration / MILLISECOND;
}

bool journal_add_run(struct journal *journal, const struct results *results, const struct case_result *result,
                     const struct row_result *run, struct problem *problem)
{
	return append(journal,
	              json_pack("{s:s, s:s, s:I, s:o}", "suite", result->suite, "id", result->id, "at_ms",
	                        elapsed(results), "run", row_to_json(run)),
	              problem);
}

static void forget_errors(struct results *results)
{
	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			if (row->verdict == VERDICT_ERROR && !row->runs[VERDICT_FAIL] &&
			    !row->runs[VERDICT_INCONC])
				memset(row->runs, 0, sizeof(row->runs));
	results_mark_not_run(results, VERDICT_ERROR, UNFINISHED);
}

bool journal_resume(struct journal *journal, struct results *results, struct problem *problem)
{
	forget_errors(results);
	return append(journal, json_pack("{s:b, s:I}", "resumed", true, "at_ms", elapsed(results)), problem);
}

bool journal_end(struct journal *journal, struct results *results, enum verdict verdict, const char *cause,
                 struct problem *problem)
{
	results_mark_not_run(results, verdict, cause);
	return append(journal,
	              json_pack("{s:s, s:s, s:I}", "ended", text_printable(journal, cause), "verdict",
	                        verdict_name(verdict), "at_ms", elapsed(results)),
	              problem);
}

bool journal_keep_header(const struct results *results, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const bool is_there = file_exists(path_in(scratch, results->folder));
	struct journal *journal = is_there ? journal_open(scratch, results->folder, problem) : NULL;
	const bool kept = !is_there ||
	                  (journal && append(journal, json_pack("{s:O}", "header", results->header), problem));

	talloc_free(scratch);
	return kept;
}

static bool replay_run(TALLOC_CTX *scratch, struct results *results, const json_t *entry,
                       struct problem *problem)
{
	const struct case_result *result = results_find(results, json_member_text(scratch, entry, "suite", ""),
	                                                json_member_text(scratch, entry, "id", ""));
	struct row_result run;

	if (!row_from_json(scratch, json_object_get(entry, "run"), &run, problem))
		return false;
	if (!case_find_row(result, run.name))
		return PROBLEM(problem, "the row is not in the campaign's plan");
	row_add_run(results, case_find_row(result, run.name), &run);
	return true;
}

static bool replay(TALLOC_CTX *scratch, struct results *results, json_t *entry, struct problem *problem)
{
	const json_int_t at = json_integer_value(json_object_get(entry, "at_ms"));
	enum verdict verdict = VERDICT_ERROR;

	if (!results->version)
		return heading_from_json(results, entry, problem);
	if (json_object_get(entry, "case"))
		return case_from_json(results, json_object_get(entry, "case"), problem);
	json_object_update(results->header, json_object_get(entry, "header"));
	if (at > 0 && at <= INT32_MAX)
		results->duration = at * MILLISECOND;
	if (json_object_get(entry, "run"))
		return replay_run(scratch, results, entry, problem);
	if (json_object_get(entry, "resumed"))
		forget_errors(results);
	else if (verdict_parse(json_member_text(scratch, entry, "verdict", ""), &verdict))
		results_mark_not_run(results, verdict, json_member_text(scratch, entry, "ended", ""));
	return true;
}

static bool replay_line(struct results *results, const char *line, size_t size, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_error_t error;
	json_t *entry = json_loadb(line, size, 0, &error);
	const bool replayed = entry ? replay(scratch, results, entry, problem)
	                            : PROBLEM(problem, "not valid JSON: %s", error.text);

	json_decref(entry);
	talloc_free(scratch);
	return replayed;
}

bool journal_read(struct results *results, struct problem *problem)
{
	const char *path = path_in(results, results->folder);
	FILE *file = fopen(path, "re");
	char *line = NULL;
	size_t room = 0;
	size_t number = 0;
	bool read = true;

	if (!file)
		return PROBLEM(problem, "%s: %s", path, strerror(errno));
	for (ssize_t size = 0; read && (size = getline(&line, &room, file)) > 0 && line[size - 1] == '\n';
	     number++)
		read = replay_line(results, line, (size_t)size, problem);
	free(line);
	fclose(file);
	if (read && !results->version)
		return PROBLEM(problem, "%s is empty", path);
	return read || PROBLEM_IN(problem, "%s:%zu", path, number);
}
