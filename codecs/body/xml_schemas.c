#include "codecs/body/xml_schemas.h"

#include "codecs/body/xml.h"
#include "codecs/body/xml_library.h"

#include <libxml/parserInternals.h>
#include <libxml/uri.h>
#include <libxml/xmlschemas.h>
#include <string.h>

#define SCHEMA_NAMESPACE "http://www.w3.org/2001/XMLSchema"

struct schema {
	const char *namespace;
	/* A schema that includes each file of the namespace. */
	struct xml_node *whole;
	xmlSchema *compiled;
};

struct xml_schemas {
	struct schema *items;
	size_t count;
};

struct known_file {
	const struct xml_schema_file *file;
	/* The file's name, escaped. */
	const char *location;
	/* A schema that only includes the file by that location. */
	struct bytes signpost;
};

/* While a schema is compiled. The library's loader takes no context. */
static struct {
	struct known_file *items;
	size_t count;
} at_hand;

/* The library tells files apart by their location, and would find all defined twice in one that has two. */
static xmlParserInput *open_file_at_hand(const char *url, const char *public_id, xmlParserCtxt *parser)
{
	const char *slash = url ? strrchr(url, '/') : NULL;
	char *name = url ? xmlURIUnescapeString(slash ? slash + 1 : url, 0, NULL) : NULL;
	xmlParserInput *input = NULL;

	(void)public_id;
	EACH(known, at_hand.items, at_hand.count) {
		if (!text_equal(known->file->name, name))
			continue;

		const struct bytes text = slash ? known->signpost : known->file->text;
		xmlParserInputBuffer *buffer = memory_checked(xmlParserInputBufferCreateMem(
			(const char *)text.data, (int)text.size, XML_CHAR_ENCODING_NONE));

		input = memory_checked(xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE));
		input->filename = (const char *)xmlStrdup((const xmlChar *)known->location);
	}
	xmlFree(name);
	return input;
}

static struct schema *schema_of(const struct xml_schemas *schemas, const char *namespace)
{
	EACH(schema, schemas->items, schemas->count)
		if (text_equal(schema->namespace, namespace))
			return schema;
	return NULL;
}

/* `namespace` may be NULL. */
static struct xml_node *empty_schema(TALLOC_CTX *owner, const char *namespace)
{
	struct xml_node *schema = xml_new(owner, "schema");

	if (namespace)
		xml_add(schema, "@targetNamespace")->text = text_copy(schema, namespace);
	return schema;
}

static void include(struct xml_node *schema, const char *location)
{
	xml_add(xml_add(schema, "include"), "@schemaLocation")->text = location;
}

/* A file with no target namespace counts only where another includes it. */
static void take_in(struct xml_schemas *schemas, const struct xml_schema_file *file, const char *namespace)
{
	xmlChar *escaped = memory_checked(xmlURIEscapeStr((const xmlChar *)file->name, NULL));
	const char *location = text_copy(schemas, (const char *)escaped);
	struct xml_node *signpost = empty_schema(schemas, namespace);

	xmlFree(escaped);
	include(signpost, location);
	*PUSH(schemas, at_hand.items, at_hand.count) =
		(struct known_file){ file, location, xml_encode(schemas, signpost, SCHEMA_NAMESPACE) };
	if (!namespace)
		return;
	if (!schema_of(schemas, namespace))
		*PUSH(schemas, schemas->items, schemas->count) =
			(struct schema){ text_copy(schemas, namespace), empty_schema(schemas, namespace),
			                 NULL };
	include(schema_of(schemas, namespace)->whole, location);
}

static bool add_file(struct xml_schemas *schemas, const struct xml_schema_file *file, struct problem *problem)
{
	xml_complaints_begin(problem);

	xmlDoc *document =
		xmlReadMemory((const char *)file->text.data, (int)file->text.size, NULL, NULL, XML_PARSE_NONET);

	xml_complaints_end();

	const xmlNode *root = xmlDocGetRootElement(document);
	const bool is_schema = root && root->ns && text_equal((const char *)root->ns->href, SCHEMA_NAMESPACE);
	xmlChar *namespace = is_schema ? xmlGetNoNsProp(root, (const xmlChar *)"targetNamespace") : NULL;

	if (is_schema)
		take_in(schemas, file, (const char *)namespace);
	xmlFree(namespace);
	xmlFreeDoc(document);
	if (!is_schema && !*problem->text)
		problem_set(problem, "this is no XML schema");
	return is_schema || PROBLEM_IN(problem, "%s", file->name);
}

static bool compile(struct schema *schema, struct problem *problem)
{
	const struct bytes text = xml_encode(schema->whole, schema->whole, SCHEMA_NAMESPACE);

	xml_complaints_begin(problem);
	xmlSetExternalEntityLoader(open_file_at_hand);

	xmlSchemaParserCtxt *parser =
		memory_checked(xmlSchemaNewMemParserCtxt((const char *)text.data, (int)text.size));

	schema->compiled = xmlSchemaParse(parser);
	xmlSchemaFreeParserCtxt(parser);
	xml_complaints_end();
	return schema->compiled || PROBLEM_IN(problem, "the schema of %s", schema->namespace);
}

static int free_compiled(struct xml_schemas *schemas)
{
	EACH(schema, schemas->items, schemas->count)
		xmlSchemaFree(schema->compiled);
	return 0;
}

struct xml_schemas *xml_schemas_compile(TALLOC_CTX *owner, const struct xml_schema_file *files, size_t count,
                                        struct problem *problem)
{
	struct xml_schemas *schemas = NEW(owner, struct xml_schemas);
	bool sound = true;

	talloc_set_destructor(schemas, free_compiled);
	EACH(file, files, count)
		sound = sound && add_file(schemas, file, problem);
	EACH(schema, schemas->items, schemas->count)
		sound = sound && compile(schema, problem);
	TALLOC_FREE(at_hand.items);
	at_hand.count = 0;
	if (sound && (schemas->count || PROBLEM(problem, "no .xsd file there has a target namespace")))
		return schemas;
	talloc_free(schemas);
	return NULL;
}

static bool is_xml(const struct mime_part *part)
{
	return text_equal_any_case(strrchr(part->type, '+'), "+xml") ||
	       text_equal_any_case(strrchr(part->type, '/'), "/xml");
}

static bool validate(const struct schema *schema, xmlDoc *document, struct problem *problem)
{
	xml_complaints_begin(problem);

	xmlSchemaValidCtxt *validator = memory_checked(xmlSchemaNewValidCtxt(schema->compiled));
	const bool valid = xmlSchemaValidateDoc(validator, document) == 0;

	xmlSchemaFreeValidCtxt(validator);
	xml_complaints_end();
	return valid;
}

/* A part that cannot be parsed has no namespace. If its type is one that we know, its reader refuses it. */
static bool validate_part(const struct xml_schemas *schemas, const struct mime_part *part,
                          struct problem *problem)
{
	xmlDoc *document = is_xml(part) ? xml_library_parse(part, problem) : NULL;
	const xmlNode *root = xmlDocGetRootElement(document);
	const struct schema *schema =
		root && root->ns ? schema_of(schemas, (const char *)root->ns->href) : NULL;
	const bool valid = !schema || validate(schema, document, problem);

	xmlFreeDoc(document);
	return valid || PROBLEM_IN(problem, "the %.60s body breaks its schema in xml.schemas", part->type);
}

bool xml_schemas_validate(const struct xml_schemas *schemas, const struct header_list *headers,
                          struct bytes body, struct problem *problem)
{
	if (!schemas)
		return true;

	TALLOC_CTX *scope = memory_scope(NULL);
	struct mime_parts parts = { 0 };
	bool valid = mime_split(scope, headers, body, &parts, problem);

	EACH(part, parts.items, parts.count)
		valid = valid && validate_part(schemas, part, problem);
	talloc_free(scope);
	return valid;
}
