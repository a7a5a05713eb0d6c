#include "pixit/sections/xml_settings.h"

#include "base/file.h"
#include "codecs/body/xml_schemas.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define XML(member, kind) .key = "xml." #member, .type = (kind), .offset = offsetof(struct xml_settings, member)

const struct setting xml_settings_table[] = {
	{ XML(pstn_spelling, SETTING_CHOICE), "\"purposes\"",
	  "How the tester writes PSTN XML: with the names that the test purposes print, or as ETSI's earlier "
	  "schema has it (`PSTN-transit`). Both are read.",
	  CHOICES("purposes", "schema") },
	{ XML(cug_network_octets, SETTING_INTEGER), "2",
	  "The length of the network indicator in a CUG body that the tester sends: 2 as in ISUP, or 1 as in "
	  "ETSI's schema. Both are read.",
	  BETWEEN(1, 2) },
	{ XML(schemas, SETTING_PATH), UNSET,
	  "A folder of the lab's own `.xsd` files. XML bodies in both directions are then validated against "
	  "them." },
	{ 0 },
};

struct schema_files {
	struct xml_schema_file *items;
	size_t count;
};

static int is_schema_file(const struct dirent *entry)
{
	return entry->d_name[0] != '.' && text_equal_any_case(strrchr(entry->d_name, '.'), ".xsd");
}

static bool read_folder(TALLOC_CTX *owner, const char *folder, struct schema_files *files,
                        struct problem *problem)
{
	struct dirent **entries = NULL;
	const int count = scandir(folder, &entries, is_schema_file, alphasort);
	bool read = count >= 0 || PROBLEM(problem, "%s", strerror(errno));

	for (int i = 0; i < count; i++) {
		struct xml_schema_file *file = PUSH(owner, files->items, files->count);

		file->name = text_copy(owner, entries[i]->d_name);
		read = read &&
		       file_read(owner, text_format(owner, "%s/%s", folder, file->name), &file->text, problem);
		free(entries[i]);
	}
	free(entries);
	return read;
}

bool xml_settings_load(TALLOC_CTX *owner, struct xml_settings *settings, const char *file,
                       struct problem *problem)
{
	if (!settings->schemas)
		return true;

	TALLOC_CTX *scope = memory_scope(owner);
	struct schema_files files = { 0 };

	settings->schemas = path_beside(owner, file, settings->schemas);
	if (read_folder(scope, settings->schemas, &files, problem))
		settings->compiled = xml_schemas_compile(owner, files.items, files.count, problem);
	talloc_free(scope);
	return settings->compiled || PROBLEM_IN(problem, "xml.schemas: %s", settings->schemas);
}
