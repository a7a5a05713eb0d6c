#include "codecs/body/xml_library.h"

#include "codecs/body/xml.h"

#include <libxml/SAX2.h>
#include <string.h>

#define ENCODING_ALPHABET DECIMAL_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_.:"

#if LIBXML_VERSION >= 21200
typedef const xmlError library_error;
#else
typedef xmlError library_error;
#endif

static void keep_first_error(void *context, library_error *error)
{
	struct problem *problem = context;

	if (*problem->text || error->level < XML_ERR_ERROR || !error->message)
		return;
	problem_set(problem, "%.*s", (int)strcspn(error->message, "\n"), error->message);
	if (error->line)
		problem_prefix(problem, "%s%sline %d", error->file ? error->file : "", error->file ? ", " : "",
		               error->line);
}

static void say_nothing(void *context, const char *format, ...)
{
	(void)context, (void)format;
}

static xmlParserInput *open_nothing(const char *url, const char *public_id, xmlParserCtxt *parser)
{
	(void)url, (void)public_id, (void)parser;
	return NULL;
}

static xmlExternalEntityLoader usual_loader;

void xml_complaints_begin(struct problem *problem)
{
	*problem->text = '\0';
	xmlInitParser();
	usual_loader = xmlGetExternalEntityLoader();
	xmlSetExternalEntityLoader(open_nothing);
	xmlSetGenericErrorFunc(NULL, say_nothing);
	xmlSetStructuredErrorFunc(problem, keep_first_error);
}

void xml_complaints_end(void)
{
	xmlSetExternalEntityLoader(usual_loader);
	xmlSetStructuredErrorFunc(NULL, NULL);
}

static void refuse_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                           const xmlChar *system_id)
{
	xmlParserCtxt *parser = context;

	(void)name, (void)public_id, (void)system_id;
	problem_set(parser->_private, "a document type declaration is not accepted");
	xmlStopParser(parser);
}

static void start_element(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                          int namespace_count, const xmlChar **namespaces, int attribute_count,
                          int defaulted_count, const xmlChar **attributes)
{
	xmlParserCtxt *parser = context;

	if (parser->nodeNr < XML_DEPTH_LIMIT) {
		xmlSAX2StartElementNs(parser, name, prefix, uri, namespace_count, namespaces, attribute_count,
		                      defaulted_count, attributes);
		return;
	}
	problem_set(parser->_private, "elements are nested more than %d deep", XML_DEPTH_LIMIT);
	xmlStopParser(parser);
}

const char *xml_outer_encoding(TALLOC_CTX *owner, const struct mime_part *part)
{
	if (bytes_start_with(part->content, "\xef\xbb\xbf"))
		return "UTF-8";
	if (bytes_start_with(part->content, "\xff\xfe"))
		return "UTF-16LE";
	if (bytes_start_with(part->content, "\xfe\xff"))
		return "UTF-16BE";
	return header_parameter(owner, headers_get(part->headers, "Content-Type"), "charset");
}

/* The library would pass over a name that it does not know, and iconv takes options after a slash. */
static bool is_known_encoding(const char *name)
{
	xmlCharEncodingHandler *handler =
		*name && !name[strspn(name, ENCODING_ALPHABET)] ? xmlFindCharEncodingHandler(name) : NULL;

	if (!handler)
		return false;
	xmlCharEncCloseFunc(handler);
	return true;
}

/* The library takes a NUL, or half a character, after the root element for the end of the text. */
static bool has_unread_input(const xmlParserCtxt *parser)
{
	const xmlParserInput *input = parser->input;

	return input &&
	       (input->cur < input->end || (input->buf && input->buf->raw && xmlBufUse(input->buf->raw)));
}

static xmlDoc *parse(struct bytes text, const char *encoding, struct problem *problem)
{
	xmlParserCtxt *parser = memory_checked(xmlNewParserCtxt());

	parser->_private = problem;
	parser->sax->internalSubset = refuse_doctype;
	parser->sax->startElementNs = start_element;

	xmlDoc *document = xmlCtxtReadMemory(parser, (const char *)text.data, (int)text.size, NULL, encoding,
	                                     XML_PARSE_NONET | (encoding ? XML_PARSE_IGNORE_ENC : 0));

	if (!*problem->text && !document)
		problem_set(problem, "there is no XML document");
	if (!*problem->text && has_unread_input(parser))
		problem_set(problem, "bytes that are no XML follow the root element");
	xmlFreeParserCtxt(parser);
	if (!*problem->text)
		return document;
	xmlFreeDoc(document);
	return NULL;
}

xmlDoc *xml_library_parse(const struct mime_part *part, struct problem *problem)
{
	TALLOC_CTX *scope = memory_scope(NULL);
	const char *encoding = xml_outer_encoding(scope, part);
	xmlDoc *document = NULL;

	xml_complaints_begin(problem);
	if (encoding && !is_known_encoding(encoding))
		problem_set(problem, "the charset \"%.40s\" is not known", encoding);
	else
		document = parse(part->content, encoding, problem);
	xml_complaints_end();
	talloc_free(scope);
	return document;
}
