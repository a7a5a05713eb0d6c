/* What the codes in values.h are called in reports. */
#pragma once

#include "codecs/value_name.h"

extern const struct value_name yes_no_names[];
extern const struct value_name continuity_names[];
extern const struct value_name preference_names[];
extern const struct value_name category_names[];
extern const struct value_name medium_names[];
extern const struct value_name nature_names[];
extern const struct value_name routing_nature_names[];
extern const struct value_name inn_names[];
extern const struct value_name plan_names[];
extern const struct value_name presentation_names[];
extern const struct value_name screening_names[];
extern const struct value_name charge_names[];
extern const struct value_name called_status_names[];
extern const struct value_name called_category_names[];
extern const struct value_name event_names[];
extern const struct value_name notification_names[];
extern const struct value_name diversion_notification_names[];
extern const struct value_name redirecting_reason_names[];
extern const struct value_name supervision_names[];
extern const struct value_name portability_names[];
extern const struct value_name network_id_names[];
extern const struct value_name carrier_selection_names[];
extern const struct value_name pass_on_names[];
extern const struct value_name coding_names[];
extern const struct value_name capability_names[];
extern const struct value_name mode_names[];
extern const struct value_name rate_names[];
extern const struct value_name layer1_names[];
extern const struct value_name high_layer_names[];
extern const struct value_name progress_names[];
extern const struct value_name location_names[];
extern const struct value_name cause_names[];
