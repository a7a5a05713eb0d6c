#include "framework/isup/evidence.h"

#include "framework/isup/isup_pco.h"

/* The end of a connection that has dialled is shown as port 0. */
struct frame bench_blank_ss7_frame(const struct bench *bench, bool outgoing)
{
	const struct pixit *pixit = bench->pixit;
	const bool listening = address_is_set(&pixit->ss7.listen);
	struct address tester =
		listening ? *ss7_link_listen_address(isup_pco_link(bench->isup)) : pixit->sip.local;
	struct address gateway = listening ? pixit->sip.sut : pixit->ss7.connect;

	address_set_port(listening ? &gateway : &tester, 0);
	return (struct frame){
		.protocol = FRAME_M3UA,
		.outgoing = outgoing,
		.isup_side = true,
		.source = outgoing ? tester : gateway,
		.destination = outgoing ? gateway : tester,
	};
}

struct frame bench_ss7_frame(TALLOC_CTX *owner, const struct bench *bench, const struct ss7_transfer *transfer)
{
	struct frame frame = bench_blank_ss7_frame(bench, transfer->dpc != bench->pixit->ss7.local_point_code);

	frame.bytes = ss7_link_frame_of(owner, isup_pco_link(bench->isup), transfer);
	return frame;
}
