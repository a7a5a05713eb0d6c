#include "framework/campaign/campaign.h"
#include "framework/cli/command.h"
#include "reports/console.h"
#include "reports/header.h"
#include "reports/store/folder.h"

#include <sys/stat.h>

static bool is_same_folder(const char *one, const char *other)
{
	struct stat first;
	struct stat second;

	return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

static size_t count_runs(const struct results *results)
{
	size_t count = 0;

	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			count += row->verdict == VERDICT_ERROR ? 0 : row_run_count(row);
	return count;
}

/* A journal can lose its end to a power cut, or in a copy. */
static struct results *load_fullest(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	struct problem unreadable;
	/* This goes first, since the journal can then use the memory that its parsing leaves free. */
	struct results *reported =
		results_load(owner, text_format(owner, "%s/" RESULTS_NAME, path), &unreadable);
	struct results *results = results_load(owner, path, problem);

	if (!results || !reported || count_runs(reported) <= count_runs(results)) {
		talloc_free(reported);
		return results;
	}
	problem_set(&unreadable,
	            "warning: the journal in %s has fewer runs than " RESULTS_NAME ", so that is used", path);
	complain(EXIT_ALL_PASSED, &unreadable);
	reported->folder = path;
	return reported;
}

static json_int_t shard_of(const struct results *part, size_t member)
{
	return json_integer_value(
		json_array_get(json_object_get(json_object_get(part->request, "choice"), "shard"), member));
}

static void check_shards(struct results *results, struct results *const *parts, size_t count)
{
	EACH(part, parts, count) {
		for (json_int_t shard = 1; shard <= shard_of(*part, 1) && shard <= SHARD_LIMIT; shard++) {
			bool there = false;

			EACH(other, parts, count)
				there |= shard_of(*other, 0) == shard &&
				         shard_of(*other, 1) == shard_of(*part, 1);
			if (!there)
				results_add_caveat(results,
				                   text_format(results,
				                               "Shard %lld/%lld is not among these results.",
				                               shard, shard_of(*part, 1)));
		}
	}
}

static struct results **load_parts(struct invocation *invocation, struct problem *problem)
{
	const size_t count = invocation->operands.count;
	struct results **parts = NEW_ARRAY(invocation, struct results *, count);

	for (size_t i = 0; i < count; i++) {
		if (!(parts[i] = load_fullest(invocation, invocation->operands.items[i], problem)))
			return NULL;
		campaign_record_selections(parts[i]);
		if (count > 1 && is_same_folder(parts[i]->folder, invocation->out)) {
			problem_set(
				problem,
				"--out names %s, which is one of the parts to be merged; choose another folder",
				invocation->out);
			return NULL;
		}
	}
	return parts;
}

static bool make_room(const char *folder, struct results *const *parts, size_t count, struct problem *problem)
{
	EACH(part, parts, count)
		if (!folder_check_harmless(folder, *part, problem))
			return false;
	return folder_set_aside(folder, problem);
}

static bool set_header(const struct invocation *invocation, json_t *header, struct problem *problem)
{
	EACH(assignment, invocation->overrides.items, invocation->overrides.count)
		if (!header_set(header, *assignment, problem))
			return false;
	return true;
}

static void print_results(const struct results *results, bool verbose)
{
	EACH(result, results->cases, verbose ? results->case_count : 0)
		EACH(row, result->rows, result->row_count)
			if (row->verdict > VERDICT_PASS)
				console_row(results, result, row);
	console_summary(results);
	console_findings(results, verbose);
	console_point_to_report(results);
}

static enum exit_status report(struct invocation *invocation)
{
	struct problem problem = { "report takes one results folder, or several and --out DIR" };
	const size_t count = invocation->operands.count;
	struct results **parts =
		count == 1 || (count && invocation->out) ? load_parts(invocation, &problem) : NULL;

	/* In a merge the last part's entries count. */
	if (!parts || !set_header(invocation, parts[count - 1]->header, &problem))
		return complain(EXIT_USAGE, &problem);

	const bool in_place = !invocation->out || is_same_folder(parts[0]->folder, invocation->out);

	if (in_place && !folder_has_results(invocation->operands.items[0]))
		return complain(EXIT_USAGE, &(struct problem){ "a results file cannot be rewritten in place; "
		                                               "give another folder with --out" });
	struct results *results = in_place ? parts[0] : results_new(invocation, invocation->out);

	if (!folder_claim(invocation, results->folder, &problem) ||
	    (!in_place && !make_room(results->folder, parts, count, &problem)))
		return complain(EXIT_USAGE, &problem);
	for (size_t i = 0; !in_place && i < count; i++)
		if (!results_merge(results, parts[i], &problem))
			return complain(EXIT_TROUBLE, &problem);
	if (!in_place)
		check_shards(results, parts, count);
	if ((invocation->overrides.count && !journal_keep_header(results, &problem)) ||
	    !results_write_reports(results, &problem))
		return complain(EXIT_TROUBLE, &problem);
	print_results(results, invocation->given & OPTION_VERBOSE);
	return EXIT_ALL_PASSED;
}

const struct command report_command = {
	.name = "report",
	.operands = "DIR... [--out DIR] [OPTION...]",
	.summary = "Write the reports of a results folder anew, or merge several folders into one",
	.options = OPTION_MERGED_OUT | OPTION_HEADER | OPTION_VERBOSE,
	.run = report,
};
