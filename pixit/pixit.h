/* The PIXIT: how to reach one gateway, and the values that its lab chose. Members are named as the keys. */
#pragma once

#include "pixit/sections/isup_settings.h"
#include "pixit/sections/media_settings.h"
#include "pixit/sections/number_settings.h"
#include "pixit/sections/observation.h"
#include "pixit/sections/sccp_settings.h"
#include "pixit/sections/sip_settings.h"
#include "pixit/sections/ss7_settings.h"
#include "pixit/sections/table_settings.h"
#include "pixit/sections/tls_settings.h"
#include "pixit/sections/xml_settings.h"

struct pixit {
	struct sip_settings sip;
	/* ISUP travels inside SIP to the peer `sip_i`. The circuits of `ss7` are then only the tester's own
	 * numbering. */
	bool over_sip_i;
	struct sip_settings sip_i;
	struct tls_settings tls;
	struct ss7_settings ss7;
	bool reset_at_start;
	bool bearer_set_up;
	struct circuit_set tester_cics;
	struct isup_settings isup;
	struct sccp_settings sccp;
	struct number_settings numbers;
	struct media_settings media;
	struct {
		long cause;
		double hop_counter_factor;
		long unknown_parameter;
		long unknown_message;
		long bearer_characteristics;
		bool acm_interworking;
		bool acm_isup_all_the_way;
		bool acm_isdn_access;
		bool rn_in_directory_number;
		bool con_from_isdn_access;
	} values;
	struct {
		usec_t response;
		usec_t silence;
		usec_t link;
		usec_t settle;
		struct tolerance tolerance;
		usec_t T2;
		usec_t T4;
		usec_t T6;
		usec_t T7;
		usec_t T9;
		usec_t T8;
		usec_t T33;
		usec_t Tiw1;
		usec_t Tiw2;
		usec_t Tiw3;
		usec_t TTIR1;
	} timers;
	struct {
		const char *lab;
		const char *client;
		const char *gateway;
		const char *number;
	} report;
	struct bearer_settings bearer;
	/* The section "operator", which tools would take for the keyword of C++. */
	struct operator_settings helper;

	/* The names of the monitors' rules whose breach is only a note. */
	struct text_list waive;
	struct xml_settings xml;
	struct table_settings tables;
	/* No key: it is set when the reference gateway has been started for this PIXIT. */
	bool faces_reference;

	/* For the record. */
	struct source_list sources;
	struct setting_values in_force;
	/* What is allowed, but likely a mistake. Each starts with its file and line. */
	struct text_list warnings;
};

/* `overrides` are as for settings_override. Adds every mistake to the list, each with its file and line. With
 * any, the PIXIT is only partly filled; it is NULL if the file is no JSON. */
struct pixit *pixit_read_all(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                             struct text_list *mistakes);

/* The same, but NULL with the mistakes as one problem. */
struct pixit *pixit_read(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                         struct problem *problem);

/* How far from its value a timer may expire. */
FOR_CASES usec_t pixit_tolerance(const struct pixit *pixit, usec_t timer);

/* The keys whose values are paths, which start from the PIXIT's folder. */
struct text_list pixit_path_keys(TALLOC_CTX *owner);

/* A Markdown table of the settings. */
void pixit_describe(struct buffer *out);

/* As in pixit/forms.h. */
json_t *pixit_form(bool over_sip_i);
json_t *pixit_schema(void);
