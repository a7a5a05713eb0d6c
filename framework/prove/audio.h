/* Faults in what a circuit carries. */
#pragma once

#include "framework/prove/fault.h"

/* Adds a fault for each sound that the case does not accept, when it listens for that time. */
void faults_from_listening(TALLOC_CTX *owner, const struct test *t, unsigned accepted, size_t listening,
                           struct fault_list *faults);

void play_false_sound(const struct fault *fault, const struct bearer_settings *bearer, struct tone *tone,
                      struct audio_frame *frame);
