/* Every case against the reference gateway, under every profile that selects it, and against its stated faults.
 */
#include "framework/campaign/workers.h"
#include "framework/core/registry.h"
#include "tests/support/lab.h"
#include "tests/support/tshark.h"

#include <stdlib.h>
#include <sys/wait.h>

enum {
/* A campaign mostly waits, but its timers must not be starved. */
#ifdef __SANITIZE_ADDRESS__
	CAMPAIGNS_PER_CPU = 1,
#else
	CAMPAIGNS_PER_CPU = 3,
#endif
};

struct campaign {
	const char *profile;
	const char *folder;
	struct process process;
	struct outcome outcome;
};

/* What all the campaigns and the proof say of one case. */
struct findings {
	const char *complaint;
	unsigned profiles_passed;
	bool passed_in_first;
	size_t faults_caught;
};

/* The first is that of plain --reference. They run once, for all the tests. */
static struct campaign *campaigns;
static size_t campaign_count;
static struct findings *findings;
static int proof_status;

static size_t index_of(const json_t *entry)
{
	const struct case_list cases = registry_cases();
	size_t index = 0;

	while (index < cases.count && !(text_equal(cases.items[index]->id, json_text(entry, "id")) &&
	                                text_equal(cases.items[index]->suite, json_text(entry, "suite"))))
		index++;
	ck_assert_uint_lt(index, cases.count);
	return index;
}

static json_t *cases_of(const struct campaign *campaign)
{
	json_t *results = json_load_file(text_format(scratch, "%s/results.json", campaign->folder), 0, NULL);
	json_t *cases = json_incref(json_object_get(results, "cases"));

	json_decref(results);
	return cases;
}

static void note_results(struct campaign *campaign)
{
	const json_t *result = NULL;
	size_t index = 0;

	campaign->outcome = process_wait(campaign->process);

	json_t *cases = cases_of(campaign);

	json_array_foreach(cases, index, result) {
		struct findings *found = &findings[index_of(result)];
		const char *verdict = json_text(result, "verdict");
		char *whole = json_dumps(result, 0);

		found->profiles_passed += campaign != campaigns && text_equal(verdict, "pass");
		found->passed_in_first |= campaign == campaigns && text_equal(verdict, "pass");
		if ((!text_equal(verdict, "pass") && !text_equal(verdict, "skipped")) ||
		    strstr(whole, "postamble:"))
			found->complaint = text_format(
				scratch, "%s under the profile %s: %.300s", verdict, campaign->profile,
				strstr(whole, "postamble:") ? strstr(whole, "postamble:")
							    : json_text(result, "reason"));
		free(whole);
	}
	json_decref(cases);
}

static void note_proof(struct process process)
{
	const struct outcome outcome = process_wait(process);
	json_t *proof = json_loads(outcome.out, 0, NULL);
	const json_t *entry = NULL;
	size_t index = 0;

	proof_status |= outcome.status;
	json_array_foreach(json_object_get(proof, "cases"), index, entry) {
		struct findings *found = &findings[index_of(entry)];
		const char *flaw = json_string_value(json_array_get(json_object_get(entry, "flaws"), 0));

		found->faults_caught = (size_t)json_integer_value(json_object_get(entry, "caught"));
		if (flaw)
			found->complaint = text_copy(scratch, flaw);
	}
	json_decref(proof);
}

static void start(struct campaign *campaign, const char *profile)
{
	campaign->profile = profile ? profile : "any";
	campaign->folder = workspace_path(campaign->profile);
	campaign->process = process_start(ARGUMENTS(
		"mgcftest", "run", profile ? text_format(scratch, "--reference=%s", profile) : "--reference",
		"--out", campaign->folder));
}

static void await_a_campaign_or_the_proof(struct process proof)
{
	siginfo_t ended = { 0 };

	ck_assert_int_eq(waitid(P_ALL, 0, &ended, WEXITED | WNOWAIT), 0);
	EACH(campaign, campaigns, campaign_count)
		if (campaign->process.pid == ended.si_pid && !campaign->outcome.out)
			note_results(campaign);
	if (proof.pid == ended.si_pid)
		note_proof(proof);
}

static void run_campaigns(void)
{
	const struct text_list profiles =
		text_split(scratch, read_text(path_beside_program(scratch, "profiles/order.txt")), "\n");
	const size_t at_once = 1 + CAMPAIGNS_PER_CPU * workers_cpu_count();
	const struct process proof = process_start(ARGUMENTS("mgcftest", "prove", "--stated", "--json"));
	size_t running = 1;

	campaign_count = profiles.count + 1;
	campaigns = NEW_ARRAY(scratch, struct campaign, campaign_count);
	findings = NEW_ARRAY(scratch, struct findings, registry_cases().count);
	for (size_t started = 0; running || started < campaign_count;) {
		if (running < at_once && started < campaign_count) {
			/* Plain --reference runs several profiles at once, so it goes last. */
			start(&campaigns[(started + 1) % campaign_count],
			      started < profiles.count ? profiles.items[started] : NULL);
			started++;
			running++;
		} else {
			await_a_campaign_or_the_proof(proof);
			running--;
		}
	}
}

START_TEST(case_passes_and_catches_its_faults)
{
	const struct findings *found = &findings[_i];

	ck_assert_msg(!found->complaint, "%s", found->complaint);
	ck_assert(found->passed_in_first && found->profiles_passed);
	ck_assert_uint_ge(found->faults_caught, case_rows(scratch, registry_cases().items[_i]).count);
}

START_TEST(the_campaigns_end_well_and_quietly)
{
	EACH(campaign, campaigns, campaign_count) {
		assert_status(campaign->outcome, 0);
		ck_assert_str_eq(campaign->outcome.err, "");
		ck_assert_ptr_null(strchr(campaign->outcome.out, '\033'));
	}
	ck_assert_int_eq(proof_status, 0);
}

static void add_captures(const struct campaign *campaign, const char *prefix, FILE *all)
{
	json_t *cases = cases_of(campaign);
	const json_t *result = NULL;
	const json_t *row = NULL;
	struct problem problem;
	struct bytes capture;
	size_t i = 0;
	size_t j = 0;

	json_array_foreach(cases, i, result) {
		json_array_foreach(json_object_get(result, "rows"), j, row) {
			if (text_equal(json_text(row, "verdict"), "skipped") ||
			    !text_after(json_text(result, "id"), prefix))
				continue;
			assert_done(file_read(scratch,
			                      text_format(scratch, "%s/%s", campaign->folder,
			                                  json_text(row, "pcap")),
			                      &capture, &problem),
			            problem);
			fwrite(capture.data, 1, capture.size, all);
		}
	}
	json_decref(cases);
}

/* pcapng files may simply be joined end to end. */
START_TEST(tshark_agrees_with_every_capture)
{
	FILE *all = fopen(workspace_path("all.pcapng"), "wb");

	add_captures(campaigns, "", all);
	/* The profiles differ in their SCCP messages and addresses. */
	EACH(campaign, campaigns + 1, campaign_count - 1)
		add_captures(campaign, "TP_408", all);
	fclose(all);

	const struct tshark_reading reading = tshark_compare(workspace_path("all.pcapng"));

	ck_assert_uint_gt(reading.sip_frames, registry_cases().count);
	ck_assert_uint_gt(reading.isup_frames, registry_cases().count);
	ck_assert_uint_gt(reading.sip_i_frames, registry_cases().count);
	ck_assert_uint_gt(reading.tcap_frames, 0);
	ck_assert(text_list_has(reading.confirmed, "bat.action") &&
	          text_list_has(reading.confirmed, "bat.ipbcp"));
	/* The one message that a case sends because no one knows it. */
	EACH(complaint, reading.complaints.items, reading.complaints.count)
		assert_contains(*complaint, "Unknown Message type");
}

SUITE_OF_KIND("Cases", SUITE_ON_ONE_FIXTURE)
{
	const struct case_list cases = registry_cases();

	tcase_add_unchecked_fixture(tests, run_campaigns, NULL);
	for (size_t i = 0; i < cases.count; i++)
		add_named_test(tests, case_passes_and_catches_its_faults,
		               text_format(scratch, "%s/%s", cases.items[i]->suite, cases.items[i]->id), i);
	tcase_add_test(tests, the_campaigns_end_well_and_quietly);
	tcase_add_test(tests, tshark_agrees_with_every_capture);
}
