#include "base/file.h"
#include "reports/evidence/capture.h"
#include "reports/store/folder.h"

#include <string.h>

/* Shards may well differ in their addresses, but not in these. */
static void check_alike(struct results *results, const json_t *one, const json_t *other)
{
	const bool same_suite = json_equal(json_object_get(one, "suite"), json_object_get(other, "suite"));
	const bool both_profiles = json_is_string(json_object_get(one, "profile")) &&
	                           json_is_string(json_object_get(other, "profile"));

	if (!json_equal(json_object_get(one, "gateway"), json_object_get(other, "gateway")))
		results_add_caveat(results,
		                   "These results are merged from parts that name different gateways.");
	if (same_suite && !both_profiles &&
	    !json_equal(json_object_get(one, "pics"), json_object_get(other, "pics")))
		results_add_caveat(
			results,
			"These results are merged from parts that have different answers in their PICS.");
}

static size_t adopt_setup(struct results *results, json_t *setup)
{
	size_t index = 0;

	while (index < json_array_size(results->setups) &&
	       !json_equal(json_array_get(results->setups, index), setup))
		index++;
	if (setup && index == json_array_size(results->setups))
		json_array_append(results->setups, setup);
	return index;
}

/* A part may have come without its evidence, and its verdicts still count. */
static bool copy_evidence(struct results *results, const struct results *part, struct row_result *row,
                          struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *to = text_format(scratch, "%s/%s", results->folder, row->pcap);
	struct bytes capture;
	bool copied = true;

	if (capture_file_read(scratch, part->folder, row->pcap, &capture, problem)) {
		copied = folder_create(path_beside(scratch, to, "."), problem) &&
		         file_write(to, capture, problem);
	} else {
		text_list_add(results, &row->notes, text_printable(results, problem->text));
		row->pcap = NULL;
	}
	talloc_free(scratch);
	return copied;
}

static bool merge_row(struct results *results, struct case_result *result, const struct results *part,
                      const struct row_result *row, struct problem *problem)
{
	struct row_result *kept = case_find_row(result, row->name);
	const struct row_result earlier = kept ? *kept : (struct row_result){ 0 };

	/* An error says nothing about the gateway, and so replaces no verdict. */
	if (kept && (row->verdict == VERDICT_SKIPPED ||
	             (row_run_count(kept) && (!row_run_count(row) || row->verdict == VERDICT_ERROR))))
		return true;
	if (!kept)
		kept = PUSH(results, result->rows, result->row_count);
	*kept = *row;
	kept->notes = (struct text_list){ 0 };
	EACH(note, row->notes.items, row->notes.count)
		text_list_add(results, &kept->notes, *note);
	row_note_earlier(results, kept, &earlier);
	return !row->pcap || copy_evidence(results, part, kept, problem);
}

static void merge_heading(struct results *results, const struct results *part)
{
	if (!results->version)
		results->version = part->version;
	else if (!strstr(results->version, part->version))
		results->version = text_format(results, "%s, %s", results->version, part->version);
	if (!results->started || part->started < results->started)
		results->started = part->started;
	results->duration += part->duration;
	json_object_update(results->header, part->header);
	EACH(caveat, part->caveats.items, part->caveats.count)
		results_add_caveat(results, *caveat);
	for (size_t i = 0; i < json_array_size(results->setups); i++)
		for (size_t j = 0; j < json_array_size(part->setups); j++)
			check_alike(results, json_array_get(results->setups, i),
			            json_array_get(part->setups, j));
	if (json_object_size(results->request) == 0 && json_object_get(part->request, "gateway"))
		json_object_set(results->request, "gateway", json_object_get(part->request, "gateway"));
}

bool results_merge(struct results *results, const struct results *part, struct problem *problem)
{
	const size_t sorted = results->case_count;

	merge_heading(results, part);
	EACH(added, part->cases, part->case_count) {
		struct case_result *result =
			results_find(&(struct results){ .cases = results->cases, .case_count = sorted },
		                     added->suite, added->id);
		const size_t setup = adopt_setup(results, json_array_get(part->setups, added->setup));

		if (!result) {
			result = PUSH(results, results->cases, results->case_count);
			*result = *added;
			result->rows = NULL;
			result->row_count = 0;
		}
		if (result->row_count == 0 || case_worst_row(added)->verdict != VERDICT_SKIPPED) {
			result->setup = setup;
			result->profile = added->profile;
		}
		EACH(row, added->rows, added->row_count)
			if (!merge_row(results, result, part, row, problem))
				return false;
	}
	results_sort(results);
	return true;
}
