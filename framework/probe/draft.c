#include "framework/probe/draft.h"

#include "base/file.h"
#include "base/version.h"
#include "reports/store/results_json.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
	/* More would show the error of a binary fraction. */
	REAL_DIGITS = 10,
};

bool draft_check_room(const char *folder, struct problem *problem)
{
	static const char *const names[] = {
		DRAFT_PICS,         DRAFT_PIXIT,         DRAFT_EVIDENCE,        DRAFT_CAPTURES,
		DRAFT_PICS ".part", DRAFT_PIXIT ".part", DRAFT_EVIDENCE ".part"
	};
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct stat status;
	bool is_free = true;

	EACH(name, names, COUNT_OF(names)) {
		const char *path = text_format(scratch, "%s/%s", folder, *name);

		if (is_free && lstat(path, &status) == 0)
			is_free = PROBLEM(problem, "%s is there already; give --out another folder", path);
	}
	talloc_free(scratch);
	return is_free;
}

enum truth draft_claim(const struct draft *draft, const struct answer *answer)
{
	if (draft->claims && text_list_has(draft->claims->answers.yes, answer->item->id))
		return TRUTH_TRUE;
	return draft->claims && text_list_has(draft->claims->answers.no, answer->item->id) ? TRUTH_FALSE
	                                                                                   : TRUTH_UNKNOWN;
}

bool draft_answer_differs(const struct draft *draft, const struct answer *answer)
{
	const struct questionnaire *questionnaire = draft->outcome.sheet->questionnaire;
	const enum truth claim = draft_claim(draft, answer);
	/* A gateway may have the other user part on another link. */
	const bool is_other_user_part =
		answer->truth == TRUTH_FALSE && (text_equal(answer->item->id, questionnaire->isup_item) ||
	                                         text_equal(answer->item->id, questionnaire->bicc_item));

	return claim != TRUTH_UNKNOWN && answer->truth != TRUTH_UNKNOWN && claim != answer->truth &&
	       !is_other_user_part;
}

size_t draft_count_differences(const struct draft *draft)
{
	size_t count = 0;

	EACH(answer, draft->outcome.sheet->answers, draft->outcome.sheet->count)
		count += draft_answer_differs(draft, answer);
	return count;
}

static json_t *setting_in(const json_t *settings, const char *key)
{
	const size_t dot = strcspn(key, ".");

	return key[dot] ? json_object_get(json_object_getn(settings, key, dot), key + dot + 1) : NULL;
}

static void set_setting(json_t *settings, const char *key, json_t *value)
{
	const size_t dot = strcspn(key, ".");

	if (!json_object_getn(settings, key, dot))
		json_object_setn_new(settings, key, dot, json_object());
	json_object_set_new(json_object_getn(settings, key, dot), key + dot + 1, value);
}

json_t *draft_given_value(const struct draft *draft, const char *key)
{
	json_t *value = setting_in(draft->given_settings, key);

	return json_is_null(value) ? NULL : value;
}

bool draft_reading_differs(const struct draft *draft, const struct reading *reading)
{
	const json_t *given = draft_given_value(draft, reading->key);

	if (!given || !reading->value || reading->confirms_given)
		return false;
	if (json_is_number(given) && json_is_number(reading->value))
		return json_number_value(given) != json_number_value(reading->value);
	return !json_equal(given, reading->value);
}

const char *draft_capture_path(TALLOC_CTX *owner, const struct evidence *evidence)
{
	const struct observation *observation = evidence->observation;

	if (!observation || !observation->pcapng.size || !observation->opening)
		return NULL;
	return text_format(owner, DRAFT_CAPTURES "/%s.%s.pcapng", observation->job.definition->id,
	                   observation->job.row->name);
}

static json_t *json_of_truth(enum truth truth)
{
	return truth == TRUTH_UNKNOWN ? json_null() : json_boolean(truth == TRUTH_TRUE);
}

static json_t *pics_of(const struct answer_sheet *sheet)
{
	json_t *items = json_object();

	EACH(answer, sheet->answers, sheet->count)
		json_object_set_new(items, answer->item->id, json_of_truth(answer->truth));
	return json_pack("{s:s, s:b, s:o}", "suite", sheet->proforma->suite, OBSERVED_KEY, true, "items",
	                 items);
}

/* A path starts from the folder of its PIXIT, and the draft is in another. */
static void anchor_paths(TALLOC_CTX *owner, const struct draft *draft, json_t *settings)
{
	const struct text_list keys = pixit_path_keys(owner);
	char *home = realpath(path_beside(owner, draft->given->sources.items[0].path, "."), NULL);

	EACH(key, keys.items, keys.count) {
		const char *path = json_string_value(setting_in(settings, *key));

		if (home && path && *path != '/')
			set_setting(settings, *key, json_of_text(text_format(owner, "%s/%s", home, path)));
	}
	free(home);
}

static json_t *pixit_with_readings(TALLOC_CTX *owner, const struct draft *draft)
{
	json_t *settings = json_deep_copy(draft->given_settings);

	anchor_paths(owner, draft, settings);
	EACH(reading, draft->outcome.readings.items, draft->outcome.readings.count)
		if (!draft_given_value(draft, reading->key) || draft_reading_differs(draft, reading))
			set_setting(settings, reading->key,
			            reading->value ? json_incref(reading->value) : json_null());
	return settings;
}

static json_t *json_of_evidence(TALLOC_CTX *owner, struct evidence_list list)
{
	json_t *all = json_array();

	EACH(evidence, list.items, list.count) {
		const struct observation *observation = evidence->observation;
		const char *row = observation ? text_format(owner, "%s/%s", observation->job.definition->suite,
		                                            observation->label)
		                              : NULL;

		json_array_append_new(
			all,
			json_pack("{s:o, s:s?, s:s?, s:o}", "text",
		                  json_of_text(text_printable(owner, evidence->text)), "row", row, "capture",
		                  draft_capture_path(owner, evidence), "frame",
		                  evidence->frame ? json_integer((json_int_t)evidence->frame) : json_null()));
	}
	return all;
}

static json_t *evidence_of(TALLOC_CTX *owner, const struct draft *draft)
{
	const struct answer_sheet *sheet = draft->outcome.sheet;
	json_t *items = json_array();
	json_t *settings = json_array();

	EACH(answer, sheet->answers, sheet->count)
		json_array_append_new(items,
		                      json_pack("{s:s, s:s, s:o, s:o, s:b, s:o}", "item", answer->item->id,
		                                "description", answer->item->description, "observed",
		                                json_of_truth(answer->truth), "claimed",
		                                json_of_truth(draft_claim(draft, answer)), "differs",
		                                draft_answer_differs(draft, answer), "evidence",
		                                json_of_evidence(owner, answer->evidence)));
	EACH(reading, draft->outcome.readings.items, draft->outcome.readings.count)
		json_array_append_new(settings, json_pack("{s:s, s:O?, s:O?, s:b, s:o}", "key", reading->key,
		                                          "observed", reading->value, "claimed",
		                                          draft_given_value(draft, reading->key), "differs",
		                                          draft_reading_differs(draft, reading), "evidence",
		                                          json_of_evidence(owner, reading->evidence)));
	return json_pack("{s:s, s:s, s:o, s:o}", "version", MGCFTEST_VERSION, "suite", sheet->proforma->suite,
	                 "items", items, "settings", settings);
}

/* Frees the value. */
static bool write_json(TALLOC_CTX *owner, const struct draft *draft, const char *name, json_t *value,
                       struct problem *problem)
{
	char *text = memory_checked(json_dumps(value, JSON_INDENT(2) | JSON_REAL_PRECISION(REAL_DIGITS)));
	const bool written = file_write(text_format(owner, "%s/%s", draft->folder, name),
	                                bytes_of_text(text_format(owner, "%s\n", text)), problem);

	free(text);
	json_decref(value);
	return written;
}

static bool write_captures(TALLOC_CTX *owner, const struct draft *draft, struct problem *problem)
{
	const struct observation_list all = draft->outcome.sheet->logbook->all;

	if (!folder_create(text_format(owner, "%s/" DRAFT_CAPTURES, draft->folder), problem))
		return false;
	EACH(observation, all.items, all.count) {
		const char *path = draft_capture_path(owner, &(struct evidence){ .observation = *observation });

		if (path && !file_write(text_format(owner, "%s/%s", draft->folder, path),
		                        (*observation)->pcapng, problem))
			return false;
	}
	return true;
}

bool draft_write(TALLOC_CTX *owner, const struct draft *draft, struct problem *problem)
{
	/* Minutes have passed since the folder was last looked at. */
	return draft_check_room(draft->folder, problem) && write_captures(owner, draft, problem) &&
	       write_json(owner, draft, DRAFT_EVIDENCE, evidence_of(owner, draft), problem) &&
	       write_json(owner, draft, DRAFT_PIXIT, pixit_with_readings(owner, draft), problem) &&
	       write_json(owner, draft, DRAFT_PICS, pics_of(draft->outcome.sheet), problem);
}
