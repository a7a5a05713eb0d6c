#include "link/sockets/tls.h"

#include <errno.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <string.h>

struct tls {
	SSL_CTX *context;
	const struct tls_settings *settings;
};

struct tls_session {
	SSL *ssl;
	/* What the server's certificate must name; NULL in a server. */
	const char *name;
};

/* The first error is the cause, and the others its consequences. */
static const char *library_error(void)
{
	const unsigned long error = ERR_get_error();
	const char *reason =
		ERR_SYSTEM_ERROR(error) ? strerror(ERR_GET_REASON(error)) : ERR_reason_error_string(error);

	ERR_clear_error();
	return reason ? reason : "the other end closed the connection";
}

static bool file_loaded(int result, const char *key, const char *path, struct problem *problem)
{
	return result == 1 || PROBLEM(problem, "cannot use %s (%s): %s", path, key, library_error());
}

static bool load_files(SSL_CTX *context, const struct tls_settings *settings, struct problem *problem)
{
	if (!settings->ca)
		SSL_CTX_set_default_verify_paths(context);
	else if (!file_loaded(SSL_CTX_load_verify_file(context, settings->ca), "tls.ca", settings->ca, problem))
		return false;
	if (!settings->certificate)
		return true;

	const char *key = settings->key ? settings->key : settings->certificate;

	return file_loaded(SSL_CTX_use_certificate_chain_file(context, settings->certificate),
	                   "tls.certificate", settings->certificate, problem) &&
	       file_loaded(SSL_CTX_use_PrivateKey_file(context, key, SSL_FILETYPE_PEM), "tls.key", key,
	                   problem);
}

/* A SIP URI with no user part names its host as a SIP domain (RFC 5922 7.1). */
static bool is_sip_domain(TALLOC_CTX *owner, const ASN1_IA5STRING *stated, const char *name)
{
	const struct bytes bytes = { ASN1_STRING_get0_data(stated), (size_t)ASN1_STRING_length(stated) };
	const char *uri = text_head(owner, (const char *)bytes.data, bytes.size);
	const char *host = text_after(uri, "sip:");

	if (!host || strlen(uri) != bytes.size || strchr(host, '@'))
		return false;

	const bool bracketed = *host == '[';

	host += bracketed;
	return text_equal_any_case(text_head(owner, host, strcspn(host, bracketed ? "]" : ":;?")), name);
}

static bool names_sip_domain(const X509 *certificate, const char *name)
{
	GENERAL_NAMES *names = X509_get_ext_d2i(certificate, NID_subject_alt_name, NULL, NULL);
	TALLOC_CTX *scratch = memory_scope(NULL);
	bool found = false;

	for (int i = 0; !found && i < sk_GENERAL_NAME_num(names); i++) {
		const GENERAL_NAME *stated = sk_GENERAL_NAME_value(names, i);

		found = stated->type == GEN_URI &&
		        is_sip_domain(scratch, stated->d.uniformResourceIdentifier, name);
	}
	talloc_free(scratch);
	GENERAL_NAMES_free(names);
	return found;
}

/* OpenSSL knows host names and addresses only. Every other fault of a certificate stands. */
static int accept_sip_domain(int is_valid, X509_STORE_CTX *store)
{
	const SSL *ssl = X509_STORE_CTX_get_ex_data(store, SSL_get_ex_data_X509_STORE_CTX_idx());
	const struct tls_session *session = SSL_get_app_data(ssl);
	const int error = X509_STORE_CTX_get_error(store);

	if (is_valid || (error != X509_V_ERR_HOSTNAME_MISMATCH && error != X509_V_ERR_IP_ADDRESS_MISMATCH) ||
	    !names_sip_domain(X509_STORE_CTX_get0_cert(store), session->name))
		return is_valid;
	X509_STORE_CTX_set_error(store, X509_V_OK);
	return true;
}

static int free_context(struct tls *tls)
{
	SSL_CTX_free(tls->context);
	return 0;
}

struct tls *tls_new(TALLOC_CTX *owner, const struct tls_settings *settings, struct problem *problem)
{
	static char no_pass_phrase[] = "";
	struct tls *tls = NEW(owner, struct tls);

	tls->settings = settings;
	tls->context = memory_checked(SSL_CTX_new(TLS_method()));
	talloc_set_destructor(tls, free_context);
	SSL_CTX_set_min_proto_version(tls->context, TLS1_2_VERSION);
	SSL_CTX_set_mode(tls->context, SSL_MODE_ENABLE_PARTIAL_WRITE);
	SSL_CTX_set_options(tls->context, SSL_OP_IGNORE_UNEXPECTED_EOF | SSL_OP_NO_TICKET);
	SSL_CTX_set_num_tickets(tls->context, 0);
	SSL_CTX_set_session_cache_mode(tls->context, SSL_SESS_CACHE_OFF);
	SSL_CTX_set_default_passwd_cb_userdata(tls->context, no_pass_phrase);
	SSL_CTX_set_verify(tls->context, settings->verify ? SSL_VERIFY_PEER : SSL_VERIFY_NONE,
	                   accept_sip_domain);
	if (load_files(tls->context, settings, problem))
		return tls;
	talloc_free(tls);
	return NULL;
}

static int free_session(struct tls_session *session)
{
	SSL_free(session->ssl);
	return 0;
}

struct tls_session *tls_session_new(TALLOC_CTX *owner, const struct tls *tls, int fd,
                                    const struct address *server)
{
	struct tls_session *session = NEW(owner, struct tls_session);
	const char *name = tls->settings->name;

	session->ssl = memory_checked(SSL_new(tls->context));
	talloc_set_destructor(session, free_session);
	SSL_set_fd(session->ssl, fd);
	SSL_set_app_data(session->ssl, session);
	if (!server) {
		SSL_set_accept_state(session->ssl);
		return session;
	}
	SSL_set_connect_state(session->ssl);
	session->name = name ? name : address_host(session, server);
	SSL_set1_host(session->ssl, session->name);
	if (name)
		SSL_set_tlsext_host_name(session->ssl, name);
	return session;
}

static enum tls_progress progress_after(const struct tls_session *session, int result, struct problem *problem)
{
	const int error = SSL_get_error(session->ssl, result);
	const long verdict = SSL_get_verify_result(session->ssl);

	if (result > 0)
		return TLS_DONE;
	if (error == SSL_ERROR_WANT_READ || error == SSL_ERROR_WANT_WRITE)
		return error == SSL_ERROR_WANT_READ ? TLS_WANTS_TO_READ : TLS_WANTS_TO_WRITE;
	if (verdict != X509_V_OK && SSL_get_verify_mode(session->ssl) != SSL_VERIFY_NONE)
		problem_set(problem, "its certificate is refused: %s; check tls.ca and tls.name",
		            X509_verify_cert_error_string(verdict));
	else
		problem_set(problem, "TLS: %s",
		            error == SSL_ERROR_SYSCALL && errno ? strerror(errno) : library_error());
	ERR_clear_error();
	return error == SSL_ERROR_ZERO_RETURN ? TLS_CLOSED : TLS_FAILED;
}

enum tls_progress tls_shake_hands(struct tls_session *session, struct problem *problem)
{
	return progress_after(session, SSL_do_handshake(session->ssl), problem);
}

static ssize_t size_after(const struct tls_session *session, int result, struct problem *problem)
{
	const enum tls_progress progress = progress_after(session, result, problem);

	if (progress == TLS_DONE)
		return result;
	if (progress == TLS_CLOSED)
		return IO_CLOSED;
	return progress == TLS_FAILED ? IO_FAILED : 0;
}

ssize_t tls_read(struct tls_session *session, uint8_t *space, size_t room, struct problem *problem)
{
	return size_after(session, SSL_read(session->ssl, space, (int)room), problem);
}

ssize_t tls_write(struct tls_session *session, struct bytes bytes, struct problem *problem)
{
	return size_after(session, SSL_write(session->ssl, bytes.data, (int)bytes.size), problem);
}
