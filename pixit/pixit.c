#include "pixit/pixit.h"

#include "codecs/isup/isup.h"
#include "pixit/forms.h"

#define AT(member, kind) .key = #member, .type = (kind), .offset = offsetof(struct pixit, member)

enum {
	LONGEST_PROSE = 500,
};

static const struct setting ss7_table[] = {
	{ .key = "ss7.sut_point_code",
	  SETTING_POINT_CODE,
	  offsetof(struct pixit, ss7.remote_point_code),
	  REQUIRED,
	  "The gateway's point code." },
	{ .key = "ss7.reset_at_start",
	  SETTING_FLAG,
	  offsetof(struct pixit, reset_at_start),
	  "true",
	  "Reset the circuits before the first case, which also proves the point codes." },
	{ .key = "ss7.tester_cics",
	  SETTING_CIRCUITS,
	  offsetof(struct pixit, tester_cics),
	  UNSET,
	  "The circuits that the tester may seize. With none, all of them." },
	{ .key = "ss7.bearer_set_up",
	  SETTING_FLAG,
	  offsetof(struct pixit, bearer_set_up),
	  "true",
	  "BICC: the tester's IAMs set up an IP bearer, forwards and with a tunnelled IPBCP request." },
	{ 0 },
};

static const struct setting sip_i_table[] = {
	{ .key = "sip_i.user_part",
	  SETTING_CHOICE,
	  offsetof(struct pixit, ss7.user_part),
	  "\"isup\"",
	  "What the bodies hold.",
	  CHOICES("isup", "bicc") },
	{ 0 },
};

static const struct setting table[] = {
	{ AT(values.cause, SETTING_INTEGER), "41",
	  "The cause where a purpose leaves it to the PIXIT. It cannot be 16, 31 or 127, which gateways send "
	  "unprompted.",
	  BETWEEN(1, 127) },
	{ AT(values.hop_counter_factor, SETTING_REAL), UNSET,
	  "What the gateway divides Max-Forwards by to get the hop counter. With none, the hop counter cases "
	  "are `inconc`.",
	  BETWEEN(1, 8) },
	{ AT(values.unknown_parameter, SETTING_INTEGER), "184",
	  "A parameter code that the gateway does not know.", BETWEEN(1, UINT8_MAX) },
	{ AT(values.unknown_message, SETTING_INTEGER), "126", "A message type that the gateway does not know.",
	  BETWEEN(1, UINT8_MAX) },
	{ AT(values.bearer_characteristics, SETTING_INTEGER), "2",
	  "BICC: the kind of bearer that the operator sets up, where a case needs one with no tunnelling. 2 is "
	  "AAL 2.",
	  BETWEEN(1, UINT8_MAX) },
	{ AT(values.acm_interworking, SETTING_FLAG), "true",
	  "The interworking indicator of an ACM that a SIP-I gateway makes by itself." },
	{ AT(values.acm_isup_all_the_way, SETTING_FLAG), "false", "Its ISDN user part indicator." },
	{ AT(values.acm_isdn_access, SETTING_FLAG), "false", "Its ISDN access indicator." },
	{ AT(values.rn_in_directory_number, SETTING_FLAG), "false",
	  "With the separate directory number method, the IAM has the routing number in the called directory "
	  "number, as TP_101_035 is printed, and not in the called party number." },
	{ AT(values.con_from_isdn_access, SETTING_FLAG), "true",
	  "The ISDN access indicator of a CON for progress indicator 7. TP_206_010 prints false; the purposes "
	  "on the ACM and the ANM have true." },
	{ AT(timers.response, SETTING_DURATION), "\"2s\"", "The longest wait for a message." },
	{ AT(timers.silence, SETTING_DURATION), "\"1s\"", "How long the tester watches that nothing is sent." },
	{ AT(timers.settle, SETTING_DURATION), UNSET,
	  "How long a link that has come up must be free of the gateway's own resets and blocking before the "
	  "tester starts. With none, timers.silence." },
	{ AT(timers.link, SETTING_DURATION), "\"30s\"",
	  "The longest wait for the SS7 link to come up, and then for the circuits." },
	{ AT(timers.tolerance, SETTING_TOLERANCE), "\"10%\"",
	  "How early or late a timer of the gateway may expire." },
	{ AT(timers.T2, SETTING_DURATION), "\"3min\"", "How long a user may keep a call suspended." },
	{ AT(timers.T4, SETTING_DURATION), "\"5min\"", "The gateway's wait for the answer to its UPT." },
	{ AT(timers.T6, SETTING_DURATION), "\"60s\"",
	  "The gateway's wait for the RES, after a SUS from the network." },
	{ AT(timers.T7, SETTING_DURATION), "\"20s\"", "The gateway's wait for ACM or CON." },
	{ AT(timers.T9, SETTING_DURATION), "\"90s\"", "The gateway's wait for the answer." },
	{ AT(timers.T8, SETTING_DURATION), "\"10s\"", "The gateway's wait for the COT." },
	{ AT(timers.T33, SETTING_DURATION), "\"12s\"", "The gateway's wait for the INF." },
	{ AT(timers.Tiw1, SETTING_DURATION), "\"4s\"",
	  "Ti/w1 or TOIW1: the gateway's wait for more digits before the INVITE." },
	{ AT(timers.Tiw2, SETTING_DURATION), "\"4s\"",
	  "Ti/w2 or TOIW2: from the INVITE until the gateway sends an ACM by itself." },
	{ AT(timers.Tiw3, SETTING_DURATION), "\"4s\"",
	  "Ti/w3 or TOIW3: the gateway's wait for more digits after a 404 or 484." },
	{ AT(timers.TTIR1, SETTING_DURATION), "\"2s\"",
	  "The gateway's wait for the UPDATE with the callee's identity. The longer it is, the better an "
	  "answer that waits can be told from one that does not." },
	{ AT(waive, SETTING_WORDS), UNSET,
	  "The names of rules, from `mgcftest describe rules`, that the gateway may break. A breach is then a "
	  "note, "
	  "and every report lists the waiver." },
	{ AT(report.lab, SETTING_PROSE), UNSET, "For the test report: the test laboratory.",
	  .maximum = LONGEST_PROSE },
	{ AT(report.client, SETTING_PROSE), UNSET, "Whom the test is for.", .maximum = LONGEST_PROSE },
	{ AT(report.gateway, SETTING_PROSE), UNSET, "The gateway's make, model and version.",
	  .maximum = LONGEST_PROSE },
	{ AT(report.number, SETTING_PROSE), UNSET, "The lab's reference for the report.",
	  .maximum = LONGEST_PROSE },
	{ 0 },
};

struct part_list {
	struct settings_part *items;
	size_t count;
};

/* A file has one of these. The manual and the schema have both. */
enum isup_side {
	ON_SS7 = 1,
	ON_SIP_I = 2,
	ON_EITHER = ON_SS7 | ON_SIP_I,
};

/* The list lives as long as the PIXIT. */
static struct part_list parts_of(struct pixit *pixit, enum isup_side sides)
{
	const struct {
		enum isup_side sides;
		struct settings_part part;
	} all[] = {
		{ ON_SS7, { ss7_settings_table, &pixit->ss7 } },
		{ ON_SS7, { ss7_table, pixit } },
		{ ON_SS7, { sccp_settings_table, &pixit->sccp } },
		{ ON_EITHER, { sip_settings_table, &pixit->sip } },
		{ ON_EITHER, { tls_settings_table, &pixit->tls } },
		{ ON_EITHER, { isup_settings_table, &pixit->isup } },
		{ ON_EITHER, { number_settings_table, &pixit->numbers } },
		{ ON_EITHER, { xml_settings_table, &pixit->xml } },
		{ ON_EITHER, { media_settings_table, &pixit->media } },
		{ ON_EITHER, { table_settings_table, &pixit->tables } },
		{ ON_EITHER, { table, pixit } },
		{ ON_EITHER, { bearer_settings_table, &pixit->bearer } },
		{ ON_EITHER, { operator_settings_table, &pixit->helper } },
		{ ON_SIP_I, { sip_i_settings_table, &pixit->sip_i } },
		{ ON_SIP_I, { sip_i_table, pixit } },
	};
	struct part_list parts = { 0 };

	EACH(entry, all, COUNT_OF(all))
		if (entry->sides & sides)
			*PUSH(pixit, parts.items, parts.count) = entry->part;
	return parts;
}

static bool are_read(const struct mistakes *mistakes, const char *keys)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list starts = text_split(scratch, keys, " ");
	bool read = true;

	EACH(key, mistakes->unread.items, mistakes->unread.count)
		EACH(start, starts.items, starts.count)
			read = read && !text_after(*key, *start);
	talloc_free(scratch);
	return read;
}

/* Makes a check that sets `problem`, unless a key that it needs could not be read. Keys are given by how they
 * start. */
#define CHECK(keys, holds) \
	(void)(!are_read(mistakes, keys) || (holds) || \
	       (text_list_add(pixit, &mistakes->texts, text_copy(pixit, problem->text)), false))

static void settle_ss7(struct pixit *pixit, struct mistakes *mistakes, struct problem *problem)
{
	CHECK("ss7.point_code_bits ss7.local_point_code ss7.sut_point_code ss7.adjacent_point_code",
	      ss7_settings_settle_point_codes(&pixit->ss7, "ss7.sut_point_code", problem));
	CHECK("ss7.connect ss7.listen ss7.transport ss7.more_", ss7_settings_check_ends(&pixit->ss7, problem));
	CHECK("ss7.cics ss7.user_part", ss7_settings_check_circuits(&pixit->ss7, problem));
	CHECK("ss7.cics ss7.tester_cics",
	      circuit_set_check_within(&pixit->tester_cics, "ss7.tester_cics", &pixit->ss7.cics, problem));
}

static void settle_sip_i(struct pixit *pixit, struct mistakes *mistakes, struct problem *problem)
{
	pixit->ss7.cics = virtual_circuits(pixit);
	pixit->tester_cics = (struct circuit_set){ pixit->ss7.cics.cics, VIRTUAL_CIRCUITS_EACH_WAY };
	pixit->ss7.protocol = SS7_LOOP;
	CHECK("sip_i.local sip_i.sut sip_i.proxy", sip_settings_settle(pixit, &pixit->sip_i, problem));
}

static void check_values(struct pixit *pixit, struct mistakes *mistakes, struct problem *problem)
{
	const long cause = pixit->values.cause;
	const long parameter = pixit->values.unknown_parameter;
	const long message = pixit->values.unknown_message;

	CHECK("values.cause",
	      (cause != CAUSE_NORMAL_CLEARING && cause != CAUSE_NORMAL_UNSPECIFIED &&
	       cause != CAUSE_INTERWORKING) ||
	              PROBLEM(problem, "values.cause: gateways send %ld unprompted, so it would prove nothing",
	                      cause));
	CHECK("values.unknown_parameter",
	      !catalogue_by_code(&isup_parameters, (uint8_t)parameter) ||
	              PROBLEM(problem, "values.unknown_parameter: %ld is a standard parameter", parameter));
	CHECK("values.unknown_message",
	      !isup_layout((uint8_t)message) ||
	              PROBLEM(problem, "values.unknown_message: %ld is a standard message", message));
}

static void check(struct pixit *pixit, struct mistakes *mistakes, struct problem *problem)
{
	CHECK("sip.local sip.sut sip.proxy", sip_settings_settle(pixit, &pixit->sip, problem));
	CHECK("tls.", tls_settings_check(&pixit->tls, problem));
	CHECK("numbers.country_code numbers.foreign_country_code",
	      number_settings_check(&pixit->numbers, problem));
	check_values(pixit, mistakes, problem);
	(pixit->over_sip_i ? settle_sip_i : settle_ss7)(pixit, mistakes, problem);
	CHECK("isup.", isup_settings_settle(pixit, &pixit->isup, problem));
	CHECK("media.", media_settings_settle(pixit, &pixit->media, problem));
	CHECK("bearer. sip.local ss7.cics",
	      bearer_settings_check(&pixit->bearer, &pixit->sip.local, &pixit->ss7.cics, problem));
	CHECK("operator.", operator_settings_check(&pixit->helper, problem));
}

/* The place of the first key that the message names. */
static const char *place_of(struct pixit *pixit, struct text_list overrides, const char *message)
{
	const struct text_list words = text_split(pixit, message, " :;,");

	EACH(word, words.items, words.count) {
		const char *key = text_join(pixit, text_split(pixit, *word, "\""), "");
		const struct text_list parts = text_split(pixit, key, ".");
		const char *place = NULL;

		EACH(override, overrides.items, overrides.count)
			if (text_after(*override, text_format(pixit, "%s=", key)))
				return text_format(pixit, "--set %s", *override);
		if (parts.count == 2)
			place = source_locate(pixit, pixit->sources, parts.items[0], parts.items[1]);
		else if (**word == '"' || word == words.items)
			place = source_locate(pixit, pixit->sources, NULL, key);
		if (place)
			return place;
	}
	return pixit->sources.items[0].path;
}

static void read_settings(struct pixit *pixit, json_t *root, const char *path, struct mistakes *mistakes)
{
	struct problem *problem = &(struct problem){ 0 };

	pixit->sip.section = "sip";
	pixit->sip_i.section = "sip_i";
	pixit->over_sip_i = json_object_get(root, "sip_i");
	if (pixit->over_sip_i && json_object_get(root, "ss7")) {
		text_list_add(pixit, &mistakes->texts, "give either ss7 or sip_i");
		return;
	}

	const struct part_list parts = parts_of(pixit, pixit->over_sip_i ? ON_SIP_I : ON_SS7);

	pixit->in_force = settings_in_force(pixit, root, parts.items, parts.count);
	settings_read_all(pixit, root, parts.items, parts.count, mistakes);
	check(pixit, mistakes, problem);
	CHECK("xml.schemas", xml_settings_load(pixit, &pixit->xml, path, problem));
	CHECK("tables.", table_settings_load(pixit, &pixit->tables, CAUSE_TO_STATUS, path, problem));
	CHECK("tables.", table_settings_load(pixit, &pixit->tables, STATUS_TO_CAUSE, path, problem));
}

struct pixit *pixit_read_all(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                             struct text_list *mistakes)
{
	struct pixit *pixit = NEW(owner, struct pixit);
	struct mistakes found = { 0 };
	struct problem problem;
	json_t *root = json_file_read(pixit, path, &pixit->sources, &problem);

	if (!root) {
		text_list_add(owner, mistakes, text_copy(owner, problem.text));
		return NULL;
	}
	EACH(override, overrides.items, overrides.count)
		if (!settings_override(root, *override, &problem))
			text_list_add(owner, mistakes,
			              text_format(owner, "--set %s: %s", *override, problem.text));
	read_settings(pixit, root, path, &found);
	EACH(text, found.texts.items, found.texts.count)
		text_list_add(owner, mistakes,
		              text_format(owner, "%s: %s", place_of(pixit, overrides, *text), *text));
	tls_settings_anchor(pixit, &pixit->tls, path);
	if (!found.texts.count)
		pixit->warnings = number_settings_warnings(pixit, &pixit->numbers);
	EACH(warning, pixit->warnings.items, pixit->warnings.count)
		*warning = text_format(pixit, "%s: %s", place_of(pixit, overrides, *warning), *warning);
	return pixit;
}

struct pixit *pixit_read(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                         struct problem *problem)
{
	struct text_list mistakes = { 0 };
	struct pixit *pixit = pixit_read_all(owner, path, overrides, &mistakes);

	return !mistakes.count || PROBLEM(problem, "%s", text_join(owner, mistakes, "; ")) ? pixit : NULL;
}

usec_t pixit_tolerance(const struct pixit *pixit, usec_t timer)
{
	return pixit->timers.tolerance.fixed + (usec_t)((double)timer * pixit->timers.tolerance.fraction);
}

struct text_list pixit_path_keys(TALLOC_CTX *owner)
{
	const struct part_list parts = parts_of(NEW(owner, struct pixit), ON_EITHER);
	struct text_list keys = { 0 };

	EACH(part, parts.items, parts.count)
		for (const struct setting *setting = part->table; setting->key; setting++)
			if (setting->type == SETTING_PATH)
				text_list_add(owner, &keys, setting->key);
	return keys;
}

void pixit_describe(struct buffer *out)
{
	const struct part_list parts = parts_of(NEW(out, struct pixit), ON_EITHER);

	settings_describe(parts.items, parts.count, out);
}

json_t *pixit_form(bool over_sip_i)
{
	struct pixit *blank = NEW(NULL, struct pixit);
	const struct part_list parts = parts_of(blank, over_sip_i ? ON_SIP_I : ON_SS7);
	json_t *form = settings_form(parts.items, parts.count, PIXIT_SCHEMA_FILE);

	talloc_free(blank);
	return form;
}

json_t *pixit_schema(void)
{
	struct pixit *blank = NEW(NULL, struct pixit);
	const struct part_list parts = parts_of(blank, ON_EITHER);
	json_t *schema = settings_schema(parts.items, parts.count, "mgcftest PIXIT");

	talloc_free(blank);
	json_object_set_new(schema, "required", json_pack("[s, s]", "sip", "numbers"));
	json_object_set_new(schema, "anyOf",
	                    json_pack("[{s:[s]}, {s:[s]}]", "required", "ss7", "required", "sip_i"));
	return schema;
}
