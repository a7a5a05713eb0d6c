/* Follows a row with nothing changed, for its transcript and its derived faults. */
#include "framework/prove/audio.h"
#include "framework/prove/derivation.h"
#include "framework/prove/injector_state.h"

void survey_check(const struct injector *injector, const struct message *message, const struct term *terms)
{
	const struct injection *injection = &injector->injection;

	transcript_note_check(injection->transcript, message, terms);
	steps_derive_faults(injection->transcript, injector->row->steps, message, terms,
	                    injector_memory(injector->row, message->channel->call)->sip.opener_is_gateways,
	                    injection->derived);
}

void survey_absence(const struct injector *injector, const struct test *t, const char *name)
{
	const struct injection *injection = &injector->injection;

	faults_from_absence(injection->transcript, t, name, injector->row->absences, injection->derived);
	transcript_note_forbidden(injection->transcript, name);
}

void survey_listening(const struct injector *injector, const struct test *t, unsigned accepted)
{
	const struct injection *injection = &injector->injection;

	if (test_in_preamble(t))
		transcript_note_deed(injection->transcript, LISTENED_IN_PREAMBLE);
	faults_from_listening(injection->transcript, t, accepted, injector->row->listenings,
	                      injection->derived);
}

void survey_end(const struct injector *injector, const struct test *t)
{
	const struct injection *injection = &injector->injection;
	struct row_state *row = injector->row;

	EACH(call, t->calls, t->call_count)
		faults_from_ending(injection->transcript, *call, &injector_memory(row, *call)->sip,
		                   injection->derived);
	EACH(demand, t->demands, t->demand_count) {
		transcript_note_demand(injection->transcript, demand);
		if (demand->kind == DEMAND_NO_MORE)
			faults_from_no_more(injection->transcript, demand, injection->derived);
		for (size_t i = 0; demand->kind != DEMAND_NO_MORE && i < row->received_count; i++)
			faults_from_leaks(injection->transcript, demand, row->received[i], injection->derived);
	}
}
