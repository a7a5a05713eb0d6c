#include "pixit/sections/tls_settings.h"

#include "base/file.h"

#define TLS(member, kind) .key = "tls." #member, .type = (kind), .offset = offsetof(struct tls_settings, member)

const struct setting tls_settings_table[] = {
	{ TLS(verify, SETTING_FLAG), "true",
	  "Check the certificate of the end that the tester connects to, and the issuer of any that a caller "
	  "offers." },
	{ TLS(ca, SETTING_PATH), UNSET, "A PEM file of the authorities to trust. With none, the system's." },
	{ TLS(name, SETTING_TEXT), UNSET,
	  "The name that the next hop's certificate must have. With none, its IP address.",
	  MADE_OF(host_alphabet, LONGEST_HOST_NAME) },
	{ TLS(certificate, SETTING_PATH), UNSET,
	  "The tester's own certificate chain, in PEM. Without one it takes no connections, so the gateway "
	  "must reuse the tester's." },
	{ TLS(key, SETTING_PATH), UNSET,
	  "Its private key, with no pass phrase. With none, it is in the certificate's file." },
	{ 0 },
};

bool tls_settings_check(const struct tls_settings *settings, struct problem *problem)
{
	return !settings->key || settings->certificate ||
	       PROBLEM(problem, "tls.key is given, but tls.certificate is not");
}

void tls_settings_anchor(TALLOC_CTX *owner, struct tls_settings *settings, const char *file)
{
	const char **const paths[] = { &settings->ca, &settings->certificate, &settings->key };

	EACH(path, paths, COUNT_OF(paths))
		if (**path)
			**path = path_beside(owner, file, **path);
}
