/* A call of a running row, and the messages that wait for the case to take them. */
#pragma once

#include "codecs/fields.h"
#include "framework/core/test.h"

enum {
	/* More messages than this for one call is a flood. */
	CALL_MESSAGE_LIMIT = 256,
};

/* Messages are in order within a channel only: a transaction, the gateway's requests, or a circuit. */
struct channel {
	enum pco pco;
	struct call *call;
	/* It has the responses to a request within a dialog. */
	bool in_dialog;
};

/* Over SIP-I, the tester makes up the ISUP message for which a SIP message stands. */
enum presence {
	ON_THE_WIRE,
	/* SIP-I need not carry it. */
	IMPLIED,
	/* The SIP message had a place for it. */
	LEFT_OUT,
};

struct message {
	const struct channel *channel;
	const char *name;
	/* "SIP 180 response", "ISUP REL" */
	const char *title;
	const struct field_list *fields;
	/* 0 in a message of the tester's own. */
	usec_t arrived;
	/* Its place in the capture, from 1. */
	size_t frame;
	/* How many of the same name the row had received before it. */
	size_t ordinal;
	/* The standards leave it open, so a case may expect it but need not. */
	bool optional;
	bool provisional;
	/* The title of the SIP-I message for which this only stands in, or NULL. */
	const char *stands_in_for;
	/* Unless it is ON_THE_WIRE, the title says what was there in its place. */
	enum presence presence;
	/* A SIP message of the ISUP side (SIP-I). */
	bool is_carrier;
	bool taken;
	/* A step of the case took it as the one that it expected. */
	bool expected;
};

struct sent_message {
	enum pco pco;
	struct bytes bytes;
};

struct timer_window {
	usec_t started;
	/* When the next message is due, in words. Set until the case next sends. */
	const char *description;
	usec_t opens;
	usec_t closes;
};

struct call {
	struct test *test;
	struct sip_leg *sip;
	struct isup_leg *isup;
	struct tcap_leg *tcap;
	/* These two are NULL unless ISUP travels inside SIP. */
	struct sip_leg *sip_i;
	struct carriage *carriage;
	const char *sip_side_number;
	/* The ISUP-side number first. */
	struct text_list numbers;
	/* The bearer PCO's sockets, on the SIP side and to the converter. NULL until they are needed. */
	struct rtp_stream *rtp;
	struct rtp_stream *circuit_rtp;
	unsigned taken_over;
	struct message **messages;
	size_t message_count;
	struct text_list passed_over;
	struct sent_message *sent;
	size_t sent_count;
	/* When the case last sent a message, or the one that it last took arrived. */
	usec_t last_step;
	struct timer_window timer;
	struct influence *influences;
	size_t influence_count;
};

/* Queues the message and wakes the row. The message takes over `fields`. NULL if the call is flooded. */
struct message *call_receive(const struct channel *channel, const char *name, const char *title,
                             struct field_list *fields);

/* A PCO has sent these bytes for the call. Keeps them for last_sent, and shows them to the wire tap. */
void call_sent(struct call *call, enum pco pco, struct bytes bytes);

bool call_does_by_itself(const struct call *call, enum reflex reflex);

/* The edits that the terms of a message to be sent stand for. Also marks the step. */
struct field_edits call_begin_sending(struct source_line where, struct call *call, const struct term *terms);

/* How many numbers a PIXIT pattern stands for, up to a million. */
size_t number_pattern_capacity(const char *pattern);

/* Patterns are message names, "*", "18x", "2xx/METHOD", or "failure" for 400 to 699 to an INVITE. */
bool message_name_matches(const char *name, const char *pattern);

/* Takes the next message of the channel, which must have that name and meet the terms. */
const struct message *call_expect(const struct channel *channel, const char *pattern, const char *title,
                                  const struct term *terms);
