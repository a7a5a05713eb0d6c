/* What a report must say of the gateway that was tested. */
#include "framework/campaign/targets.h"
#include "reports/store/results_json.h"

#include <openssl/sha.h>
#include <string.h>

/* A profile's files are named from its own folder, wherever that is installed. */
static void add_files(TALLOC_CTX *scratch, json_t *files, const char *role, struct source_list sources,
                      bool of_profile)
{
	EACH(file, sources.items, sources.count) {
		uint8_t digest[SHA256_DIGEST_LENGTH];
		const char *folder_end = strrchr(sources.items[0].path, '/');
		const size_t skipped =
			of_profile && folder_end ? (size_t)(folder_end + 1 - sources.items[0].path) : 0;

		SHA256(file->stored.data, file->stored.size, digest);
		json_array_append_new(
			files,
			json_pack("{s:s, s:o, s:s}", "role", role, "path", json_of_text(file->path + skipped),
		                  "sha256", bytes_to_hex(scratch, (struct bytes){ digest, sizeof(digest) })));
	}
}

static void add_answer(json_t *answers, const struct pics *pics, const struct pics_item *item,
                       const char *answer)
{
	json_t *entry = json_pack("{s:s, s:s, s:s}", "item", item->id, "answer", answer, "description",
	                          item->description);

	EACH(note, pics->notes, pics->note_count)
		if (note->remark && text_equal(note->item, item->id))
			json_object_set_new(entry, "remark", json_of_text(note->remark));
	json_array_append_new(answers, entry);
}

static json_t *answers_of(const struct pics *pics)
{
	json_t *answers = json_array();

	for (const struct pics_item *item = pics->proforma->items; item->id; item++) {
		const char *answer = text_list_has(pics->answers.no, item->id) ? "no" : "none";

		add_answer(answers, pics, item, text_list_has(pics->answers.yes, item->id) ? "yes" : answer);
	}
	EACH(note, pics->notes, pics->note_count)
		if (!note->is_cited)
			add_answer(answers, pics,
			           &(struct pics_item){ note->item, "(no purpose cites this item)" },
			           note->answer);
	return answers;
}

static json_t *settings_of(TALLOC_CTX *scratch, const struct target *target)
{
	const struct setting_values values = target->pixit->in_force;
	json_t *settings = json_array();

	EACH(value, values.items, values.count) {
		const char *from = value->is_default ? "default" : "file";

		EACH(override, target->overrides.items, target->overrides.count)
			if (text_after(*override, text_format(scratch, "%s=", value->key)))
				from = "--set";
		json_array_append_new(settings, json_pack("{s:s, s:o, s:s}", "key", value->key, "value",
		                                          json_of_text(value->text), "from", from));
	}
	return settings;
}

json_t *target_describe(const struct target *target)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct pixit *pixit = target->pixit;
	const struct text_list broken_rules = pics_conflicts(scratch, target->pics);
	json_t *files = json_array();
	json_t *conflicts = json_array();

	add_files(scratch, files, "PICS", target->pics->sources, target->profile);
	add_files(scratch, files, "PIXIT", pixit->sources, target->profile);
	add_files(scratch, files, TABLE_ROLE, pixit->tables.sources, false);
	EACH(override, target->overrides.items, target->overrides.count)
		json_array_append_new(
			files, json_pack("{s:s, s:o}", "role", "--set", "path", json_of_text(*override)));
	EACH(rule, broken_rules.items, broken_rules.count)
		json_array_append_new(conflicts, json_pack("{s:s}", "rule", *rule));

	const char *gateway = target->profile && !pixit->report.gateway ? "mgcftest's reference gateway"
	                                                                : pixit->report.gateway;
	json_t *setup =
		json_pack("{s:s, s:s, s:s?, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "suite",
	                  target->pics->proforma->suite, "document", target->pics->proforma->document,
	                  "profile", target->profile, "lab", json_of_text(pixit->report.lab), "client",
	                  json_of_text(pixit->report.client), "gateway", json_of_text(gateway), "number",
	                  json_of_text(pixit->report.number), "files", files, "conflicts", conflicts, "pics",
	                  answers_of(target->pics), "pixit", settings_of(scratch, target));

	json_object_set_new(setup, OBSERVED_KEY, json_boolean(target->pics->is_observed));
	json_object_set_new(setup, "waived", json_of_texts(pixit->waive));
	talloc_free(scratch);
	return setup;
}
