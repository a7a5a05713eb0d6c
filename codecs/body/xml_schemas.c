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

/* While a schema is compiled. The library's loader takes no context. */
static struct {
	const struct xml_schema_file *files;
	size_t count;
} at_hand;

static xmlParserInput *open_file_at_hand(const char *url, const char *public_id, xmlParserCtxt *parser)
{
	const char *slash = url ? strrchr(url, '/') : NULL;
	char *name = url ? xmlURIUnescapeString(slash ? slash + 1 : url, 0, NULL) : NULL;
	xmlParserInput *input = NULL;

	(void)public_id;
	EACH(file, at_hand.files, at_hand.count) {
		if (!text_equal(file->name, name))
			continue;

		xmlParserInputBuffer *buffer = memory_checked(xmlParserInputBufferCreateMem(
			(const char *)file->text.data, (int)file->text.size, XML_CHAR_ENCODING_NONE));

		input = memory_checked(xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE));
		input->filename = (const char *)xmlStrdup((const xmlChar *)url);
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

static void include(struct xml_schemas *schemas, const char *namespace, const char *file_name)
{
	struct schema *schema = schema_of(schemas, namespace);
	xmlChar *location = memory_checked(xmlURIEscapeStr((const xmlChar *)file_name, NULL));

	if (!schema) {
		schema = PUSH(schemas, schemas->items, schemas->count);
		schema->namespace = text_copy(schemas, namespace);
		schema->whole = xml_new(schemas, "schema");
		xml_add(schema->whole, "@targetNamespace")->text = schema->namespace;
	}
	xml_add(xml_add(schema->whole, "include"), "@schemaLocation")->text =
		text_copy(schemas, (const char *)location);
	xmlFree(location);
}

/* A file with no target namespace counts only where another includes it. */
static bool add_file(struct xml_schemas *schemas, const struct xml_schema_file *file, struct problem *problem)
{
	xml_complaints_begin(problem);

	xmlDoc *document =
		xmlReadMemory((const char *)file->text.data, (int)file->text.size, NULL, NULL, XML_PARSE_NONET);

	xml_complaints_end();

	const xmlNode *root = xmlDocGetRootElement(document);
	const bool is_schema = root && root->ns && text_equal((const char *)root->ns->href, SCHEMA_NAMESPACE);
	xmlChar *namespace = is_schema ? xmlGetNoNsProp(root, (const xmlChar *)"targetNamespace") : NULL;

	if (namespace)
		include(schemas, (const char *)namespace, file->name);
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
	at_hand.files = files;
	at_hand.count = count;
	EACH(schema, schemas->items, schemas->count)
		sound = sound && compile(schema, problem);
	at_hand.files = NULL;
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
