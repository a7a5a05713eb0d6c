/* Reading the wording of a fault. */
#include "framework/prove/fault.h"

#include "codecs/labels.h"
#include "framework/bearer/sounds.h"

struct words {
	struct text_list list;
	size_t next;
};

static bool take_if(struct words *words, const char *word)
{
	const bool found = words->next < words->list.count && text_equal(words->list.items[words->next], word);

	words->next += found;
	return found;
}

static bool take(struct words *words, const char **word)
{
	if (words->next == words->list.count)
		return false;
	*word = words->list.items[words->next++];
	return true;
}

/* All the words up to `stop`, since a value may have spaces in it. */
static bool take_until(TALLOC_CTX *owner, struct words *words, const char *stop, const char **text)
{
	const size_t first = words->next;
	const char *word = NULL;

	while (!take_if(words, stop))
		if (!take(words, &word))
			return false;
	*text = text_join(owner, (struct text_list){ words->list.items + first, words->next - 1 - first }, " ");
	return word;
}

static bool take_message(struct words *words, const char **message, size_t *spared)
{
	static const char *const ordinals[] = { "second", "third", "fourth" };

	for (size_t i = 0; i < COUNT_OF(ordinals) && !*spared; i++)
		*spared = take_if(words, ordinals[i]) ? i + 1 : 0;
	return take(words, message);
}

static bool parse_edit(TALLOC_CTX *owner, struct words *words, struct fault *fault)
{
	struct fault_edit *change = PUSH(owner, fault->edits.items, fault->edits.count);
	struct field_edit *edit = &change->edit;

	edit->scope = EDIT_EVERY;
	fault->kind = FAULT_EDIT;
	if (take_if(words, "set"))
		return take(words, &edit->name) && take_if(words, "to") &&
		       take_until(owner, words, "in", &edit->text);
	if (take_if(words, "remove"))
		return take(words, &edit->name) && take_if(words, "from");
	change->any_other_value = true;
	return take_if(words, "change") && take(words, &edit->name) && take_if(words, "in");
}

static bool parse_fault(TALLOC_CTX *owner, struct words *words, struct fault *fault)
{
	const char *word = NULL;

	if (take_if(words, "play")) {
		fault->kind = FAULT_SOUND;
		fault->message = SOUND_FINDING;
		fault->sound = take(words, &word) ? sound_of_word(owner, word) : 0;
		return fault->sound;
	}
	if (take_if(words, "add")) {
		fault->kind = FAULT_ADD;
		if (!take(words, &fault->message) || !take_if(words, "after"))
			return false;
		fault->trigger_is_sent = take_if(words, "sent");
		return take_message(words, &fault->trigger, &fault->spared);
	}
	if (take_if(words, "drop"))
		fault->kind = FAULT_DROP;
	else if (take_if(words, "delay"))
		fault->kind = FAULT_DELAY;
	else if (!parse_edit(owner, words, fault))
		return false;
	return take_message(words, &fault->message, &fault->spared);
}

bool faults_parse(TALLOC_CTX *owner, const char *text, struct fault_list *faults, struct problem *problem)
{
	const struct text_list statements = text_split(owner, text ? text : "", ";");

	EACH(statement, statements.items, statements.count) {
		struct fault *fault = PUSH(owner, faults->items, faults->count);
		struct words words = { text_split(owner, *statement, " "), 0 };

		fault->text = *statement;
		if (!parse_fault(owner, &words, fault) || words.next < words.list.count)
			return PROBLEM(problem, "\"%s\" is not a fault", *statement);
		if (fault->edits.count && !field_name_exists(fault->edits.items[0].edit.name))
			return PROBLEM(problem, "\"%s\" names no field", *statement);
	}
	return true;
}

bool fault_forges(const struct fault *fault)
{
	return fault->kind == FAULT_ADD || fault->kind == FAULT_EARLY || fault->kind == FAULT_FORBIDDEN ||
	       fault->kind == FAULT_LATE;
}
