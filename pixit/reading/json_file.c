#include "pixit/reading/json_file.h"

#include "base/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
	EXCERPT_LENGTH = 60,
	INCLUDE_LIMIT = 8,
};

struct holder {
	json_t *root;
};

static int release(struct holder *holder)
{
	json_decref(holder->root);
	return 0;
}

/* jansson stops just after the key, but names it only if it is short. */
static const char *key_ending_at(TALLOC_CTX *owner, struct bytes text, size_t end)
{
	size_t start = end > 1 ? end - 1 : 0;

	while (start > 0 && text.data[start - 1] != '"')
		start--;
	return bytes_to_text(owner, bytes_slice(text, start, end - 1 - start));
}

static void drop_comments(json_t *value)
{
	const char *key = NULL;
	json_t *member = NULL;
	void *next = NULL;

	for (size_t i = 0; i < json_array_size(value); i++)
		drop_comments(json_array_get(value, i));
	json_object_foreach_safe(value, next, key, member) {
		if (text_after(key, COMMENT_MARK))
			json_object_del(value, key);
		else
			drop_comments(member);
	}
}

static size_t string_length(const char *text)
{
	size_t length = 1;

	while (text[length] && text[length] != '"' && text[length] != '\n')
		length += text[length] == '\\' && text[length + 1] ? 2 : 1;
	return length + (text[length] == '"');
}

static size_t comment_length(const char *text)
{
	const char *end = text_after(text, "/*") ? strstr(text + 2, "*/") : NULL;

	if (end)
		return (size_t)(end + 2 - text);
	return *text == '#' || text_after(text, "//") ? strcspn(text, "\n") : 0;
}

/* What JSON forbids and people write becomes spaces, so that lines and columns stay. */
static struct bytes without_extras(TALLOC_CTX *owner, struct bytes original)
{
	struct buffer *copy = buffer_new(owner);
	char *comma = NULL;
	char previous = '\0';

	buffer_add(copy, original);
	for (char *at = (char *)copy->data; *at; at += *at == '"' ? string_length(at) : 1) {
		for (size_t i = *at == '/' || *at == '#' ? comment_length(at) : 0; i-- > 0;)
			at[i] = at[i] == '\n' ? '\n' : ' ';
		if (isspace((unsigned char)*at))
			continue;
		if (comma && (*at == '}' || *at == ']'))
			*comma = ' ';
		comma = *at == ',' && previous != '{' && previous != '[' ? at : NULL;
		previous = *at;
	}
	return buffer_bytes(copy);
}

/* Comments may be in any encoding. A value is refused if it cannot be read, and shown if that was a guess. */
static bool check_encoding(TALLOC_CTX *owner, struct source_file *file, const char *name, json_t *value,
                           struct problem *problem)
{
	const char *text = json_string_value(value);
	const char *key = NULL;
	json_t *member = NULL;

	if (text && source_garbles(file, text))
		return PROBLEM(problem, "%s: the value of \"%.60s\" cannot be read: " SAVE_AS_UTF8,
		               source_locate(owner, (struct source_list){ file, 1 }, NULL, name) ?: file->path,
		               name);
	if (text && !bytes_are_ascii(bytes_of_text(text)))
		text_list_add(
			owner, &file->warnings,
			text_format(owner,
		                    "%s is not in UTF-8. With Windows-1252 as its encoding, \"%s\" is \"%s\"; "
		                    "if that is wrong, save the file as UTF-8",
		                    file->path, name, text));
	for (size_t i = 0; i < json_array_size(value); i++)
		if (!check_encoding(owner, file, name, json_array_get(value, i), problem))
			return false;
	json_object_foreach(value, key, member)
		if (!check_encoding(owner, file, key, member, problem))
			return false;
	return true;
}

static json_t *parse_one(TALLOC_CTX *owner, struct source_file *file, struct problem *problem)
{
	struct holder *holder = NEW(owner, struct holder);
	const struct bytes text = without_extras(holder, file->text);
	const char *path = file->path;
	json_error_t error;

	holder->root = json_loadb((const char *)text.data, text.size, JSON_REJECT_DUPLICATES, &error);
	talloc_set_destructor(holder, release);
	drop_comments(holder->root);
	json_object_del(holder->root, SCHEMA_KEY);
	if (json_is_object(holder->root))
		return file->encoding == ENCODING_CERTAIN ||
		                       check_encoding(owner, file, "", holder->root, problem)
		               ? holder->root
		               : NULL;
	if (holder->root)
		problem_set(problem, "%s: expected a JSON object, in { }", path);
	else if (json_error_code(&error) == json_error_duplicate_key)
		problem_set(problem, "%s:%d: duplicate key \"%s\"", path, error.line,
		            key_ending_at(holder, text, (size_t)error.position));
	else
		problem_set(problem, "%s:%d:%d: not valid JSON: %s%s", path, error.line, error.column,
		            error.text, file->encoding == ENCODING_UNKNOWN ? ". Besides, " SAVE_AS_UTF8 : "");
	return NULL;
}

/* A null takes away what the included file has. */
static void lay_over(json_t *base, json_t *changes)
{
	const char *key = NULL;
	json_t *value = NULL;

	json_object_foreach(changes, key, value) {
		if (json_is_null(value))
			json_object_del(base, key);
		else if (json_is_object(value) && json_is_object(json_object_get(base, key)))
			lay_over(json_object_get(base, key), value);
		else
			json_object_set(base, key, value);
	}
}

static json_t *without_nulls(json_t *root)
{
	const char *key = NULL;
	json_t *value = NULL;
	void *next = NULL;

	json_object_foreach_safe(root, next, key, value)
		if (json_is_null(value))
			json_object_del(root, key);
	return root;
}

json_t *json_source_parse(TALLOC_CTX *owner, struct source_list *sources, struct problem *problem)
{
	const char *path = sources->items[sources->count - 1].path;
	json_t *root = parse_one(owner, &sources->items[sources->count - 1], problem);
	const json_t *include = json_object_get(root, INCLUDE_KEY);

	if (!include || json_is_null(include))
		return without_nulls(root);
	if (!json_is_string(include) || sources->count > INCLUDE_LIMIT) {
		problem_set(problem, "%s: " INCLUDE_KEY " takes one file's path, and nests %d deep at most",
		            path, INCLUDE_LIMIT);
		return NULL;
	}

	json_t *base =
		json_file_read(owner, path_beside(owner, path, json_string_value(include)), sources, problem);

	if (!base) {
		if (path == sources->items[0].path)
			problem_prefix(problem, "%s", path);
		return NULL;
	}
	json_object_del(root, INCLUDE_KEY);
	lay_over(base, root);
	return base;
}

json_t *json_file_read(TALLOC_CTX *owner, const char *path, struct source_list *sources,
                       struct problem *problem)
{
	return source_read(owner, path, sources, problem) ? json_source_parse(owner, sources, problem) : NULL;
}

const char *json_excerpt(TALLOC_CTX *owner, const json_t *value)
{
	char *whole = memory_checked(json_dumps(value, JSON_ENCODE_ANY));
	const char *excerpt = text_format(owner, "%.*s%s", EXCERPT_LENGTH, whole,
	                                  strlen(whole) > EXCERPT_LENGTH ? "..." : "");

	free(whole);
	return excerpt;
}

bool problem_unknown_name(struct problem *problem, const char *kind, const char *name, struct text_list known)
{
	char *shown = text_head(NULL, name, EXCERPT_LENGTH);
	const char *nearest = text_nearest(shown, known);

	problem_set(problem, "unknown %s \"%s\"; the nearest valid one is \"%s\"", kind, shown,
	            nearest ? nearest : "");
	talloc_free(shown);
	return false;
}
