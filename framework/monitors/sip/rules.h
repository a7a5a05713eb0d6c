/* The tables of the SIP rules. */
#pragma once

#include "framework/monitors/rule.h"

/* For any bytes. */
extern const struct rule sip_format_rules[];

/* For a message with a whole envelope. These need no record. */
extern const struct rule sip_header_rules[];
extern const struct rule sip_uri_rules[];
extern const struct rule sip_identity_rules[];

/* For such a message on SIDE_PLAIN. */
extern const struct rule plain_side_rules[];

/* For a message that has been placed, and is no retransmission. */
extern const struct rule sip_transaction_rules[];
extern const struct rule sip_cancel_and_ack_rules[];
extern const struct rule sip_dialog_rules[];
extern const struct rule sip_session_rules[];
extern const struct rule sip_reliability_rules[];
extern const struct rule sip_timer_rules[];
extern const struct rule sip_event_rules[];
extern const struct rule sip_precondition_rules[];
extern const struct rule sdp_exchange_rules[];

/* For such a message with SDP. */
extern const struct rule sdp_format_rules[];
extern const struct rule sdp_answer_rules[];
extern const struct rule sdp_change_rules[];
extern const struct rule sdp_precondition_rules[];

/* For a placed message with ISUP on SIDE_SIP_I: one that opens a call with an IAM, and any other. */
extern const struct rule carried_iam_rules[];
extern const struct rule carried_call_rules[];

/* For the record, when the watching ends. */
extern const struct rule sip_closing_rules[];
