/* Stands between the wire and libosmo-sigtran, and mends what the library does otherwise than RFC 4666. */
#pragma once

#include "link/m3ua/m3ua_link.h"

/* A frame from the other end. The library gets it as it is, mended, or not at all. */
void filter_receive(struct m3ua_link *link, struct bytes frame);

/* A frame of the library's or of our own, which is mended and sent. */
void filter_send(struct m3ua_link *link, struct bytes frame);

/* These are true too where the frame names none. */
bool filter_is_for_our_context(const struct m3ua_link *link, struct bytes frame);
bool filter_is_for_our_network(const struct m3ua_link *link, struct bytes frame);
