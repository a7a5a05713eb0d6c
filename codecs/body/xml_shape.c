#include "codecs/body/xml_shape.h"

#include <string.h>

static bool is_made_of(const char *text, const char *alphabet)
{
	return *text && !text[strspn(text, alphabet)];
}

static bool has_length(const struct xml_shape *shape, size_t length)
{
	return length >= shape->shortest && length <= shape->longest;
}

/* What the text should have been, or NULL if it is right. */
static const char *missed_form(const struct xml_node *node, const struct xml_shape *shape, TALLOC_CTX *owner)
{
	const char *text = node->text;
	struct text_list words = { 0 };

	switch (shape->form) {
	case XML_BITS:
		if (is_made_of(text, "01") && has_length(shape, strlen(text)))
			return NULL;
		return shape->longest == 1 ? "0 or 1" : text_format(owner, "%u binary digits", shape->longest);
	case XML_OCTETS:
		if (is_made_of(text, DECIMAL_DIGITS "abcdefABCDEF") && strlen(text) % 2 == 0 &&
		    has_length(shape, strlen(text) / 2))
			return NULL;
		return shape->shortest == shape->longest
		               ? text_format(owner, "%u octets in hex", shape->longest)
		               : text_format(owner, "%u to %u octets in hex", shape->shortest, shape->longest);
	case XML_NUMBER:
		return is_made_of(text + (*text == '+'), DECIMAL_DIGITS) ? NULL : "a whole number";
	case XML_WORD:
		for (const char *const *word = shape->words; *word; word++)
			text_list_add(owner, &words, *word);
		EACH(word, words.items, words.count)
			if (text_equal(*word, text))
				return NULL;
		return text_format(owner, "one of %s", text_join(owner, words, ", "));
	case XML_SEQUENCE:
	case XML_CHOICE:
	case XML_OPEN:
		return *text ? "elements alone" : NULL;
	default:
		return NULL;
	}
}

static bool is_named(const struct xml_shape *shape, const char *name)
{
	return text_equal(shape->name, name) || text_equal(shape->other_name, name);
}

/* Also one that differs in letter case, which is then a fault and not an element that we do not know. */
static const struct xml_shape *child_shape(const struct xml_shape *parent, const char *name)
{
	for (const struct xml_shape *shape = parent->children; shape && shape->name; shape++)
		if (text_equal_any_case(shape->name, name) || text_equal_any_case(shape->other_name, name))
			return shape;
	return NULL;
}

static bool check_counts(const struct xml_node *node, const struct xml_shape *shape, struct problem *problem)
{
	for (const struct xml_shape *part = shape->children; part && part->name; part++) {
		size_t count = 0;

		EACH(child, node->children, node->child_count)
			count += text_equal((*child)->name, part->name);
		if (count < part->least)
			return PROBLEM(problem, "%s lacks %s, which is mandatory", node->name, part->name);
		if (count > part->most)
			return PROBLEM(problem, "%s has %s %zu times, and may have it at most %u", node->name,
			               part->name, count, part->most);
	}
	if (shape->form == XML_CHOICE && node->child_count != 1)
		return PROBLEM(problem, "%s must have either %s or %s", node->name, shape->children[0].name,
		               shape->children[1].name);
	return true;
}

static bool check_order(const struct xml_node *node, const struct xml_shape *shape, struct problem *problem)
{
	const struct xml_shape *previous = NULL;

	EACH(child, node->children, node->child_count) {
		const struct xml_shape *part = child_shape(shape, (*child)->name);

		if (xml_is_attribute(*child))
			continue;
		if (previous && part < previous)
			return PROBLEM(problem, "in %s, %s must come before %s", node->name, part->name,
			               previous->name);
		previous = part;
	}
	return true;
}

static bool conform(struct xml_node *node, const struct xml_shape *shape, struct problem *problem);

static bool conform_children(struct xml_node *node, const struct xml_shape *shape, struct problem *problem)
{
	size_t kept = 0;

	for (size_t i = 0; i < node->child_count; i++) {
		struct xml_node *child = node->children[i];
		const bool is_attribute = xml_is_attribute(child);
		const struct xml_shape *part = child_shape(shape, child->name);

		if (!is_attribute && !child->namespace)
			return PROBLEM(problem, "%.40s is in no namespace, and belongs in %s", child->name,
			               node->namespace);
		if (is_attribute ? child->namespace != NULL : !text_equal(child->namespace, node->namespace))
			continue;
		if (!part && (is_attribute || shape->form == XML_OPEN))
			continue;
		if (!part)
			return PROBLEM(problem, "%s cannot hold an element %.40s", node->name, child->name);
		if (!conform(child, part, problem))
			return false;
		node->children[kept++] = child;
	}
	node->child_count = kept;
	return check_counts(node, shape, problem) &&
	       (shape->form != XML_SEQUENCE || check_order(node, shape, problem));
}

static bool conform(struct xml_node *node, const struct xml_shape *shape, struct problem *problem)
{
	const char *due = missed_form(node, shape, node);

	if (!is_named(shape, node->name))
		return PROBLEM(problem, "%s must be spelt %s, since letter case counts", node->name,
		               text_equal_any_case(node->name, shape->name) ? shape->name : shape->other_name);
	if (due)
		return PROBLEM(problem, "%s holds \"%.20s\", not %s", node->name, node->text, due);
	node->name = shape->name;
	if (shape->form == XML_UNDESCRIBED)
		node->child_count = 0;
	return conform_children(node, shape, problem);
}

bool xml_conform(struct xml_node *root, const struct xml_shape *shape, const char *namespace,
                 struct problem *problem)
{
	if (!is_named(shape, root->name))
		return PROBLEM(problem, "the root element is %.40s, not %s", root->name, shape->name);
	if (!root->namespace)
		return PROBLEM(problem, "%s is in no namespace, and belongs in %s", root->name, namespace);
	if (!text_equal(root->namespace, namespace))
		return PROBLEM(problem, "%s is in the namespace %.100s, and belongs in %s", root->name,
		               root->namespace, namespace);
	return conform(root, shape, problem);
}

void xml_use_other_names(struct xml_node *node, const struct xml_shape *shape)
{
	EACH(child, node->children, node->child_count)
		xml_use_other_names(*child, child_shape(shape, (*child)->name));
	/* No source prints the other name of what none describes. */
	if (shape->other_name && shape->form != XML_UNDESCRIBED)
		node->name = shape->other_name;
}
