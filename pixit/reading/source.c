#include "pixit/reading/source.h"

#include "base/file.h"

#include <string.h>

bool source_add(TALLOC_CTX *owner, const char *path, struct bytes stored, struct source_list *sources,
                struct problem *problem)
{
	struct source_file file = { .path = text_copy(owner, path), .stored = stored, .text = stored };

	if (!bytes_to_utf8(owner, &file.text, &file.encoding, problem))
		return PROBLEM_IN(problem, "%s", path);
	*PUSH(owner, sources->items, sources->count) = file;
	return true;
}

bool source_read(TALLOC_CTX *owner, const char *path, struct source_list *sources, struct problem *problem)
{
	struct bytes stored;

	return file_read(owner, path, &stored, problem) && source_add(owner, path, stored, sources, problem);
}

struct text_list source_warnings(TALLOC_CTX *owner, struct source_list sources)
{
	struct text_list all = { 0 };

	EACH(file, sources.items, sources.count)
		EACH(warning, file->warnings.items, file->warnings.count)
			text_list_add(owner, &all, *warning);
	return all;
}

bool source_garbles(const struct source_file *file, const char *text)
{
	return file->encoding == ENCODING_UNKNOWN && strstr(text, UNREADABLE_CHARACTER);
}

static const char *find_key(TALLOC_CTX *owner, const char *text, const char *key)
{
	const char *quoted = text_format(owner, "\"%s\"", key);

	for (; text && (text = strstr(text, quoted)); text++) {
		const char *after = text + strlen(quoted);

		if (after[strspn(after, " \t\r\n")] == ':')
			return text;
	}
	return NULL;
}

const char *source_locate(TALLOC_CTX *owner, struct source_list sources, const char *section, const char *key)
{
	EACH(file, sources.items, sources.count) {
		const char *text = bytes_to_text(owner, file->text);
		const char *found = find_key(owner, section ? find_key(owner, text, section) : text, key);
		unsigned line = 1;

		if (!found)
			continue;
		for (; text < found; text++)
			line += *text == '\n';
		return text_format(owner, "%s:%u", file->path, line);
	}
	return NULL;
}

bool answer_parse(const char *text, bool *yes)
{
	static const char *const words[][2] = { { "n", "y" }, { "no", "yes" }, { "false", "true" } };

	for (size_t i = 0; i < COUNT_OF(words); i++) {
		*yes = text_equal_any_case(text, words[i][true]);
		if (*yes || text_equal_any_case(text, words[i][false]))
			return true;
	}
	return false;
}
