/* Marks a function of ours that takes the place of a library's own. ci/check-layers lists them. */
#pragma once

#define STAND_IN __attribute__((visibility("default")))
