/* Calls, silences, timers and verdicts. A step that finds the gateway at fault ends the row. If only a field is
 * wrong, the expectations that follow at once are still judged, so that the row reports all its differences. */
#pragma once

#include "framework/api/definition.h"
#include "framework/api/terms.h"
#include "pixit/pixit.h"

#pragma GCC visibility push(default)

/* One call through the gateway: its SIP dialogs, its circuit and its TCAP transaction. */
struct call;

/* A message from the gateway. */
struct message;

/* In place of a method, where either may bring an offer. */
#define INVITE_OR_UPDATE "INVITE or UPDATE"

enum pco {
	PCO_SIP,
	PCO_ISUP,
	PCO_TCAP,
};

struct source_line {
	const char *file;
	int line;
};

#define HERE ((struct source_line){ __FILE__, __LINE__ })

const struct pixit *pixit_of(const struct test *t);

/* For what a purpose's values depend on. Ends the row as `inconc` if the PICS leaves the item open. */
bool pics_claims(struct test *t, const char *item);

/* Which of the case's variants this row is. */
bool variant_is(struct test *t, const char *name);

/* Formats text that lives until the row ends. */
const char *format(const char *pattern, ...) PRINTF_LIKE(1);

/* A call with numbers of its own. Nothing is sent yet, and the postamble clears whatever becomes of it. */
struct call *call_new(struct test *t);
struct test *test_of(const struct call *call);

/* The call's national numbers, from numbers.isup_side and numbers.sip_side. */
const char *isup_side_number(const struct call *call);
const char *sip_side_number(const struct call *call);

/* Reserves one more number from a PIXIT pattern. An IAM or INVITE that bears it belongs to this call. */
const char *call_take_number(struct call *call, const char *pattern);

/* What the PCOs do by themselves unless a case takes it over. */
enum reflex {
	REFLEX_PRACK = 1 << 0,
	REFLEX_ACK = 1 << 1,
	/* Responses to requests within a dialog, other than PRACK and OPTIONS */
	REFLEX_RESPONSES = 1 << 2,
	REFLEX_RLC = 1 << 3,
	/* The 100 for an INVITE, and the 487 for one that is cancelled */
	REFLEX_TRYING = 1 << 4,
	REFLEX_TERMINATION = 1 << 5,
	/* Answers to blocking and test messages on the call's circuit */
	REFLEX_MANAGEMENT = 1 << 6,
	/* BICC's bearer set-up */
	REFLEX_BEARER = 1 << 7,
};

/* Holds until it is called again, or the postamble starts. */
void call_take_over(struct call *call, unsigned reflexes);

/*
 * Between these two, what would be a `fail` is `inconc`: the purpose has not been reached. They nest. The same
 * holds until the body begins, which is with the first thing that the case sends, has done or expects outside a
 * preamble. A silence before that, and a message that was left over, are still the preamble's.
 */
void preamble_begin(struct test *t);
void preamble_end(struct test *t);

/* Begins the body here, for a purpose whose first demand is a silence after the preamble's last message. */
void body_begins(struct test *t);

/*
 * Messages with these names, separated by spaces, are passed over, whether they wait or come later; look_back
 * still finds them. It holds until it is called again, which may be with NULL.
 */
void call_pass_over(struct call *call, const char *names);

/* The latest message of that name that the tester sent on the call, for UNCHANGED. In SIP-I, the ISUP's name
 * gives the ISUP alone. */
const struct message *last_sent(struct call *call, const char *name);

/* Ends the row as `inconc` unless the condition holds. */
#define require(t, condition, ...) ((condition) ? (void)0 : inconclusive_at(HERE, t, __VA_ARGS__))
_Noreturn void inconclusive_at(struct source_line where, struct test *t, const char *reason, ...)
	PRINTF_LIKE(3);

/* Records something that was seen, such as which of two allowed readings the gateway follows. */
void note(struct test *t, const char *text, ...) PRINTF_LIKE(2);

/* What may arrive during a silence. What the standards leave open, such as 100, always may. */
enum silence_rule {
	/* A gateway may send 183 whenever it likes */
	ONLY_183,
	NOT_EVEN_183,
	ANY_PROVISIONAL,
	/* SIP messages stay queued for later steps */
	ANYTHING_ON_SIP,
};

/* Watches every call of the row for timers.silence. Put it before a stimulus, to show that the answer is one.
 */
#define expect_silence(call) expect_silence_at(HERE, call, ONLY_183)
#define expect_silence_but(call, rule) expect_silence_at(HERE, call, rule)
void expect_silence_at(struct source_line where, struct call *call, enum silence_rule rule);

/* Waits for the call's next message and says which side it is on, for where the gateway has a choice. */
#define next_to_speak(call) next_to_speak_at(HERE, call)
enum pco next_to_speak_at(struct source_line where, struct call *call);

/*
 * For where a purpose cannot be judged, or has several readings: these find a message without judging or taking
 * it, and give NULL if there is none. Names are as in faults: "IAM", "BYE", "183", "18x", "failure" or
 * "200/BYE". look_back finds the latest that has come; look_ahead waits for the first that no step has taken
 * yet.
 */
#define look_back(call, name, ...) look_back_for(call, name, ALL(__VA_ARGS__))
#define look_ahead(call, timer, name, ...) \
	look_ahead_for(call, pixit_of(test_of(call))->timers.timer, name, ALL(__VA_ARGS__))
const struct message *look_back_for(struct call *call, const char *name, struct term terms);
const struct message *look_ahead_for(struct call *call, usec_t within, const char *name, struct term terms);

/* Watches the call for timers.silence, for that one message alone. */
#define expect_no(call, name) expect_no_at(HERE, call, name)
void expect_no_at(struct source_line where, struct call *call, const char *name);

/*
 * The next four do not wait. They are judged when the body has ended and timers.silence has passed.
 *
 * For "A or B": no further message of that name meets the terms, but for those that the case expects. It holds
 * until the tester starts to clear the call.
 */
#define expect_no_more(call, name, ...) expect_no_more_at(HERE, call, name, ALL(__VA_ARGS__))
void expect_no_more_at(struct source_line where, struct call *call, const char *name, struct term terms);

/* For "not interworked": no message on that side meets the terms, from the call's start until it is cleared. */
#define expect_never(call, side, ...) expect_never_at(HERE, call, side, ALL(__VA_ARGS__))
void expect_never_at(struct source_line where, struct call *call, enum pco side, struct term terms);

/*
 * For "discarded": for just as long, the value is nowhere in the bytes that the gateway sends on that side, in
 * any usual coding. It needs 7 characters or digits, or 4 octets, so that it cannot turn up by chance.
 */
#define expect_discarded(call, side, text) expect_discarded_at(HERE, call, side, text)
#define expect_discarded_octets(call, side, hex) expect_discarded_octets_at(HERE, call, side, hex)
void expect_discarded_at(struct source_line where, struct call *call, enum pco side, const char *text);
void expect_discarded_octets_at(struct source_line where, struct call *call, enum pco side, const char *hex);

/* The gateway's timer started with the message that the case has just sent or expected, or with an earlier one.
 */
void timer_started(struct call *call);
void timer_started_with(const struct message *message);

/* Nothing may come until the PIXIT's timer is nearly over, and what is expected next must not come late. */
#define expect_expiry(call, timer) expect_expiry_at(HERE, call, #timer, pixit_of(test_of(call))->timers.timer)
void expect_expiry_at(struct source_line where, struct call *call, const char *name, usec_t duration);

/* What is expected next must come before the timer can expire, and so cannot have waited for it. */
#define expect_no_wait_for(call, timer) \
	expect_no_wait_at(HERE, call, #timer, pixit_of(test_of(call))->timers.timer)
void expect_no_wait_at(struct source_line where, struct call *call, const char *name, usec_t duration);

/* Whether a wait of the tester's surely ends before that timer of the gateway can expire. */
#define ends_before(t, wait, timer) \
	((wait) < pixit_of(t)->timers.timer - pixit_tolerance(pixit_of(t), pixit_of(t)->timers.timer))

/* Ends the row as `inconc` if not: the expiry would be taken for a fault, or for the right answer. */
#define require_time_for(t, wait, timer) \
	require(t, ends_before(t, wait, timer), \
	        "the case's waits do not fit into timers.%s: shorten timers.silence or timers.response", \
	        #timer)

/* For a case that needs more silences than the default timers have room for: shortens those of this row until
 * that many end before the timer. */
#define fit_silences(t, count, timer) fit_silences_into(t, count, pixit_of(t)->timers.timer)
void fit_silences_into(struct test *t, long count, usec_t timer);

/* More terms for a message that has already been expected. */
#define expect_also(message, ...) expect_also_at(HERE, message, ALL(__VA_ARGS__))
void expect_also_at(struct source_line where, const struct message *message, struct term terms);

/* These look without judging. A field that is absent gives -1 or NULL. */
bool message_meets(const struct message *message, struct term terms);
long message_number(const struct message *message, const char *field);
const char *message_text(const struct message *message, const char *field);

#pragma GCC visibility pop
