/* The gateway's options. Members are named as the keys of its JSON file. */
#pragma once

#include "codecs/sip/sipmsg.h"
#include "gateway/config/provisioning.h"
#include "gateway/config/routes.h"
#include "pixit/sections/sccp_settings.h"
#include "pixit/sections/ss7_settings.h"
#include "pixit/sections/table_settings.h"

enum precondition_mode {
	PRECONDITIONS_UNSUPPORTED,
	/* The IAM goes at once, and a COT when they are met */
	PRECONDITIONS_WITH_COT,
	PRECONDITIONS_DEFER_IAM,
};

enum overlap_mode {
	OVERLAP_NONE,
	OVERLAP_IN_DIALOG,
	OVERLAP_MULTIPLE_INVITES,
};

enum portability_mode {
	PORTABILITY_NONE,
	PORTABILITY_DIRECTORY_NUMBER,
	PORTABILITY_CONCATENATED,
	PORTABILITY_ROUTING_NUMBER,
};

enum diversion_mode {
	DIVERSION_NOT_MAPPED,
	/* How a response's History-Info gives the reason: as a URI parameter, or as an escaped Reason */
	DIVERSION_BY_CAUSE,
	DIVERSION_BY_REASON,
	/* The IMS service, with cause parameters throughout */
	DIVERSION_AS_IN_IMS,
};

enum missing_caller_mode {
	MISSING_CALLER_OMITTED,
	MISSING_CALLER_UNAVAILABLE,
	MISSING_CALLER_PROVIDED,
	/* Provided, and restricted by the network */
	MISSING_CALLER_RESTRICTED,
};

enum reverse_charging_mode {
	REVERSE_CHARGING_IGNORED,
	REVERSE_CHARGING_REFUSED_IN_ANM,
	REVERSE_CHARGING_REFUSED_IN_REL,
};

enum calling_number_mode {
	CALLING_NUMBER_OPTIONAL,
	/* Asked for with INR */
	CALLING_NUMBER_REQUESTED,
	CALLING_NUMBER_REQUIRED,
};

enum sip_i_mode {
	SIP_I_NONE,
	/* Q.1912.5 profile C, and that as EN 383 001 changes it */
	SIP_I_ITU,
	SIP_I_ETSI,
	/* The SIP-I half of a gateway with no SS7. It is no exchange, and changes no number */
	SIP_I_RELAY,
};

enum own_resources {
	RESOURCES_UNSTATED,
	RESOURCES_READY,
	RESOURCES_RESERVING,
};

enum law {
	LAW_EITHER,
	LAW_A,
	LAW_MU,
};

enum exchange_kind {
	EXCHANGE_NATIONAL,
	/* With both, the ISUP side is abroad */
	EXCHANGE_OUTGOING_INTERNATIONAL,
	EXCHANGE_INCOMING_INTERNATIONAL,
};

enum discard_mode {
	DISCARD_NEVER,
	DISCARD_IF_RESTRICTED,
	DISCARD_ALWAYS,
};

enum {
	/* Each has a socket, and the event loop takes no descriptor above 1023. */
	BEARER_CIRCUIT_LIMIT = 512,
};

struct announcement {
	const char *url;
	long hz;
};

struct sip_side {
	struct address listen;
	enum sip_carrier transport;
	const char *certificates;
	struct address next_hop;
	const char *domain;
};

struct config {
	struct sip_side sip;
	/* With `over_sip_i`, this stands in place of the link, and `ss7` is a loop within the gateway. */
	bool over_sip_i;
	struct sip_side sip_i;
	struct ss7_settings ss7;
	struct sccp_settings sccp;
	struct circuit_set outgoing_cics;
	const char *country_code;
	/* These two are of struct route. */
	struct setting_list routes;
	struct setting_list sip_routes;
	long longest_number;
	struct provisioning provisioning;
	struct table_settings tables;
	struct {
		enum precondition_mode preconditions;
		enum overlap_mode overlap;
		enum portability_mode portability;
		bool portability_status;
		bool carrier_routing;
		bool pstn_xml;
		bool teleservice_information;
		bool digital_calls_are_isdn;
		bool early_media;
		const char *media_resource;
		double hop_counter_factor;
		bool repeat_attempt;
		bool offer_preconditions;
		enum calling_number_mode calling_number;
		bool sending_complete;
		bool immediate_acm;
		bool bearer_notification;
		bool needs_instructions;
		bool silence_on_progress;
		bool play_alert_info;
		bool play_call_info;
		bool play_error_info;
		enum diversion_mode diversion;
		bool forwarding_events;
		bool request_connected_line;
		bool reject_user_to_user;
		enum reverse_charging_mode reverse_charging;
		enum missing_caller_mode missing_caller;
		const char *provided_caller;
		bool additional_caller;
		bool additional_unasserted_caller;
		bool ims_services;
		bool sip_user_groups;
		enum sip_i_mode sip_i;
		enum law law;
		bool single_stream;
		bool offer_early;
		bool progress_at_once;
		bool require_reliability;
		bool avoid_reliability;
		enum own_resources own_resources;
		bool check_own_circuit;
		bool redirect;
		enum exchange_kind exchange;
		const char *international_prefix;
		enum discard_mode discard_calling;
		enum discard_mode discard_additional_calling;
		enum discard_mode discard_connected;
		enum discard_mode discard_additional_connected;
		bool omit_unavailable_caller;
	} options;
	struct {
		long port;
		long ringing_hz;
		usec_t ringing_on;
		usec_t ringing_off;
		/* Of struct announcement. */
		struct setting_list announcements;
	} media;
	struct {
		struct address listen;
		struct circuit_set cics;
	} bearer;
	struct {
		const char *socket;
	} control;
	struct {
		usec_t T1;
		usec_t T4;
		usec_t T5;
		usec_t T6;
		usec_t T7;
		usec_t T9;
		usec_t T8;
		usec_t T33;
		usec_t T34;
		usec_t sip_T4;
		usec_t Tiw1;
		usec_t Tiw2;
		usec_t Tiw3;
		usec_t TTIR1;
		usec_t digits;
		usec_t announcement;
	} timers;
};

struct config *config_read(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                           struct problem *problem);

/* For a gateway with `over_sip_i`: the configuration of the half that speaks SIP-I. */
struct config *config_of_relay(TALLOC_CTX *owner, const struct config *config);

void config_describe(struct buffer *out);
