#include "reports/store/folder.h"

#include "base/file.h"
#include "reports/formats/formats.h"
#include "reports/store/journal.h"
#include "reports/store/results_json.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define EVIDENCE "evidence"
#define LINKS "links"
#define CAPTURE_ENDING ".pcapng"

enum {
	/* The keys that mark a journal or results.json as ours stand within so many bytes of its start. */
	HEADING_SIZE = 256,
};

struct report {
	const char *name;
	void (*write)(const struct results *results, FILE *out);
};

static const struct report reports[] = {
	{ RESULTS_NAME, results_json_write },    { "junit.xml", junit_write },
	{ "results.csv", table_write },          { "test-report.html", test_report_write },
	{ "report.html", browser_report_write }, { "test-report-annex.html", test_annex_write },
};

struct claim {
	int fd;
};

static int give_up(struct claim *claim)
{
	close(claim->fd);
	return 0;
}

bool folder_claim(TALLOC_CTX *owner, const char *folder, struct problem *problem)
{
	if (!folder_create(folder, problem))
		return false;

	struct claim *claim = NEW(owner, struct claim);

	claim->fd = access(folder, W_OK) == 0 ? open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
	if (claim->fd < 0)
		return PROBLEM(problem, "cannot write to %s: %s", folder, strerror(errno));
	talloc_set_destructor(claim, give_up);
	/* Some file systems have no locks, which is no reason to refuse. */
	return flock(claim->fd, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK ||
	       PROBLEM(problem, "another run is writing to %s; choose another folder with --out", folder);
}

/* A link that leads nowhere is somebody's too. */
static bool is_taken(const char *path)
{
	return lstat(path, &(struct stat){ 0 }) == 0;
}

static bool starts_as_results(const char *path)
{
	char heading[HEADING_SIZE + 1] = "";
	FILE *file = fopen(path, "re");

	if (!file)
		return false;
	heading[fread(heading, 1, HEADING_SIZE, file)] = '\0';
	fclose(file);
	return strstr(heading, "\"format\":") && strstr(heading, "\"version\":") &&
	       strstr(heading, "\"started\":");
}

/* A power cut may leave a file of ours empty, and then there is nothing to lose. */
static bool holds_nothing(const char *path)
{
	struct stat status;

	return lstat(path, &status) != 0 || (S_ISREG(status.st_mode) && status.st_size == 0);
}

static bool is_foreign_capture(const char *path)
{
	return !holds_nothing(path) && !capture_file_is_ours(path);
}

/* NULL if there is none. The reports are ours if the record that they are made from is. */
static const char *foreign_file(TALLOC_CTX *scratch, const char *folder, const struct results *results)
{
	const char *const records[] = { JOURNAL_NAME, RESULTS_NAME };
	bool has_record = false;

	EACH(name, records, COUNT_OF(records)) {
		const char *path = text_format(scratch, "%s/%s", folder, *name);
		const bool ours = starts_as_results(path);

		if (!ours && !holds_nothing(path))
			return path;
		has_record |= ours;
	}
	EACH(report, reports, COUNT_OF(reports)) {
		const char *path = text_format(scratch, "%s/%s", folder, report->name);

		if (!has_record && !holds_nothing(path))
			return path;
	}
	EACH(result, results->cases, results->case_count) {
		EACH(row, result->rows, result->row_count) {
			const char *path = text_format(
				scratch, "%s/%s", folder,
				row->pcap ? row->pcap : capture_name_of_row(scratch, result, row->name));

			if (is_foreign_capture(path))
				return path;
		}
	}
	return NULL;
}

static bool refuse_to_touch(const char *path, struct problem *problem)
{
	return PROBLEM(problem,
	               "%s is in the way, and is no part of earlier results; move it, or choose another "
	               "folder with --out",
	               path);
}

bool folder_check_harmless(const char *folder, const struct results *results, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *foreign = foreign_file(scratch, folder, results);
	const bool harmless = !foreign || refuse_to_touch(foreign, problem);

	talloc_free(scratch);
	return harmless;
}

static bool shelve(TALLOC_CTX *scratch, const char *folder, const char *name, const char *shelf,
                   struct problem *problem)
{
	const char *path = text_format(scratch, "%s/%s", folder, name);
	const char *to = text_format(scratch, "%s/%s", shelf, name);

	if (!file_exists(path))
		return true;
	return folder_create(path_beside(scratch, to, "."), problem) &&
	       (rename(path, to) == 0 ||
	        PROBLEM(problem, "cannot move %s to %s: %s", path, shelf, strerror(errno)));
}

/* The names, within the folder, that match the pattern. */
static struct text_list names_matching(TALLOC_CTX *owner, const char *folder, const char *pattern)
{
	struct buffer *whole = buffer_new(owner);
	struct text_list names = { 0 };
	glob_t found = { 0 };

	for (const char *letter = folder; *letter; letter++)
		buffer_printf(whole, "%s%c", strchr("\\*?[", *letter) ? "\\" : "", *letter);
	buffer_printf(whole, "/%s", pattern);
	glob(buffer_text(whole), 0, NULL, &found);
	EACH(path, found.gl_pathv, found.gl_pathc)
		text_list_add(owner, &names, text_copy(owner, *path + strlen(folder) + 1));
	globfree(&found);
	return names;
}

/* Others may keep files of their own beside the captures. A subfolder goes only if that empties it. */
static bool shelve_captures(TALLOC_CTX *scratch, const char *folder, const char *pattern, const char *shelf,
                            struct problem *problem)
{
	const struct text_list names = names_matching(scratch, folder, pattern);

	EACH(name, names.items, names.count) {
		char *path = text_format(scratch, "%s/%s", folder, *name);

		if (!capture_file_is_ours(path))
			continue;
		if (!shelve(scratch, folder, *name, shelf, problem))
			return false;
		do
			*strrchr(path, '/') = '\0';
		while (strlen(path) > strlen(folder) && rmdir(path) == 0);
	}
	return true;
}

bool folder_set_aside(const char *folder, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *shelf = NULL;

	for (unsigned number = 1; !shelf || is_taken(shelf); number++)
		shelf = text_format(scratch, "%s/earlier/%u", folder, number);

	bool moved = shelve(scratch, folder, JOURNAL_NAME, shelf, problem) &&
	             shelve_captures(scratch, folder, EVIDENCE "/*/*" CAPTURE_ENDING, shelf, problem) &&
	             shelve_captures(scratch, folder, LINKS "/*" CAPTURE_ENDING, shelf, problem);

	EACH(report, reports, COUNT_OF(reports))
		moved = moved && shelve(scratch, folder, report->name, shelf, problem);
	talloc_free(scratch);
	return moved;
}

bool folder_begin_anew(const struct results *results, struct problem *problem)
{
	char *porch = text_format(NULL, "%s/starting-XXXXXX", results->folder);
	struct results waiting = *results;

	waiting.folder = porch;

	const bool has_porch = mkdtemp(porch);
	const bool begun =
		(has_porch || PROBLEM(problem, "cannot write to %s: %s", results->folder, strerror(errno))) &&
		journal_create(&waiting, problem) && folder_set_aside(results->folder, problem) &&
		shelve(porch, porch, JOURNAL_NAME, results->folder, problem);

	if (has_porch) {
		unlink(text_format(porch, "%s/" JOURNAL_NAME, porch));
		rmdir(porch);
	}
	talloc_free(porch);
	return begun;
}

const char *capture_name_of_row(TALLOC_CTX *owner, const struct case_result *result, const char *row)
{
	const bool only_row = text_equal(row, ONLY_ROW);

	return text_format(owner, EVIDENCE "/%s/%s%s%s" CAPTURE_ENDING, result->suite, result->id,
	                   only_row ? "" : ".", only_row ? "" : row);
}

const char *capture_name_of_link(TALLOC_CTX *owner, const char *name)
{
	return text_format(owner, LINKS "/%s" CAPTURE_ENDING, name);
}

bool folder_write_capture(const char *folder, const char *name, const struct capture *capture,
                          struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *path = text_format(scratch, "%s/%s", folder, name);
	const struct bytes file = capture_to_pcapng(scratch, capture);
	struct problem no_folder_yet;
	const bool written =
		(!is_foreign_capture(path) || refuse_to_touch(path, problem)) &&
		(file_write(path, file, &no_folder_yet) ||
	         (folder_create(path_beside(scratch, path, "."), problem) && file_write(path, file, problem)));

	talloc_free(scratch);
	return written;
}

const char *folder_add_capture(TALLOC_CTX *owner, const char *folder, const char *stem,
                               const struct capture *capture, struct problem *problem)
{
	for (unsigned number = 1;; number++) {
		const char *name = text_format(owner, "%s-%u" CAPTURE_ENDING, stem, number);
		const char *path = text_format(owner, "%s/%s", folder, name);

		if (!is_taken(path))
			return folder_write_capture(folder, name, capture, problem) ? path : NULL;
	}
}

static bool has_file(const char *folder, const char *name)
{
	char *path = text_format(NULL, "%s/%s", folder, name);
	const bool there = file_exists(path);

	talloc_free(path);
	return there;
}

bool folder_has_results(const char *path)
{
	return has_file(path, JOURNAL_NAME) || has_file(path, RESULTS_NAME);
}

static bool load(struct results *results, const char *path, struct problem *problem)
{
	struct stat status;

	if (stat(path, &status) != 0)
		return PROBLEM(problem, "%s: %s", path, strerror(errno));
	if (!S_ISDIR(status.st_mode)) {
		results->folder = path_beside(results, path, ".");
		return results_json_read(results, path, problem);
	}
	if (has_file(path, JOURNAL_NAME)) {
		const bool read = journal_read(results, problem);

		results_check_repeats(results);
		results_check_tables(results);
		return read;
	}
	if (has_file(path, RESULTS_NAME))
		return results_json_read(results, text_format(results, "%s/" RESULTS_NAME, path), problem);
	return PROBLEM(problem, "%s holds no results: it has neither " JOURNAL_NAME " nor " RESULTS_NAME, path);
}

struct results *results_load(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	struct results *results = results_new(owner, path);

	return load(results, path, problem) ? results : NULL;
}

struct report_writer {
	struct file_writer writer;
	const struct report *report;
	const struct results *results;
};

static void write_report(const struct file_writer *writer, FILE *out)
{
	const struct report_writer *job = OWNER_OF(writer, const struct report_writer, writer);

	job->report->write(job->results, out);
}

bool results_write_reports(const struct results *results, struct problem *problem)
{
	struct problem later;
	bool written = true;

	EACH(report, reports, COUNT_OF(reports)) {
		const struct report_writer job = { { write_report }, report, results };
		char *path = text_format(NULL, "%s/%s", results->folder, report->name);

		written = file_write_by(path, &job.writer, written ? problem : &later) && written;
		talloc_free(path);
	}
	return written;
}
