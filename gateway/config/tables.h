/* The settings of the gateway's file. The first two tables fill a struct sip_side, and the others a struct
 * config. */
#pragma once

#include "gateway/config/config.h"

extern const struct setting config_sip_table[];
extern const struct setting config_sip_i_table[];
extern const struct setting config_sip_i_body_table[];
extern const struct setting config_trunk_table[];
extern const struct setting config_table[];
