/* Whose names and rules a PSTN XML body is written by. Both are read. */
#pragma once

enum pstn_spelling {
	PSTN_AS_IN_PURPOSES,
	/* ETSI's earlier schema, which also demands a bearer capability in every body */
	PSTN_AS_IN_SCHEMA,
};
