/* TLS 1.2 and later on a socket that does not block, by OpenSSL. */
#pragma once

#include "base/address.h"
#include "base/bytes.h"
#include "pixit/sections/tls_settings.h"

struct tls;
struct tls_session;

enum tls_progress {
	TLS_DONE,
	TLS_WANTS_TO_READ,
	TLS_WANTS_TO_WRITE,
	TLS_CLOSED,
	TLS_FAILED,
};

/* Loads the files. The settings must outlive it. */
struct tls *tls_new(TALLOC_CTX *owner, const struct tls_settings *settings, struct problem *problem);

/* As the client of `server`, whose certificate must be for tls.name or else for its IP; with NULL, as the
 * server. */
struct tls_session *tls_session_new(TALLOC_CTX *owner, const struct tls *tls, int fd,
                                    const struct address *server);

enum tls_progress tls_shake_hands(struct tls_session *session, struct problem *problem);

enum {
	IO_FAILED = -1,
	IO_CLOSED = -2,
};

/* A size, 0 if it would block, or one of those two with the problem set. */
ssize_t tls_read(struct tls_session *session, uint8_t *space, size_t room, struct problem *problem);
ssize_t tls_write(struct tls_session *session, struct bytes bytes, struct problem *problem);
