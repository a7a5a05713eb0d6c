#include "framework/peers/recorder.h"

#include "framework/isup/evidence.h"
#include "framework/isup/isup_pco.h"

enum {
	/* Room for what `doctor` sends on 4,096 circuits. A flood is cut off here. */
	FRAME_LIMIT = 50000,
};

struct recorder {
	struct onlooker onlooker;
	struct ss7_observer link_observer;
	struct onlooker *next;
	/* All but the bytes of the link's frames: those that come, and those that go. */
	struct frame blanks[2];
	struct capture capture;
};

static void keep(struct recorder *recorder, struct frame frame)
{
	if (recorder->capture.count == FRAME_LIMIT)
		return;
	frame.bytes = bytes_copy(recorder, frame.bytes);
	frame.wall_time = clock_wall();
	frame.comment = NULL;
	*PUSH(recorder, recorder->capture.frames, recorder->capture.count) = frame;
}

static void on_message(struct onlooker *onlooker, const struct frame *frame)
{
	struct recorder *recorder = OWNER_OF(onlooker, struct recorder, onlooker);

	/* The link shows those itself. */
	if (frame->protocol != FRAME_M3UA)
		keep(recorder, *frame);
	if (recorder->next)
		recorder->next->see(recorder->next, frame);
}

static void on_link_frame(struct ss7_observer *observer, struct bytes bytes, bool outgoing)
{
	struct recorder *recorder = OWNER_OF(observer, struct recorder, link_observer);
	struct frame frame = recorder->blanks[outgoing];

	frame.bytes = bytes;
	keep(recorder, frame);
}

struct recorder *recorder_new(TALLOC_CTX *owner)
{
	struct recorder *recorder = NEW(owner, struct recorder);

	recorder->onlooker.see = on_message;
	recorder->link_observer.see = on_link_frame;
	return recorder;
}

void recorder_follow_rows(struct recorder *recorder, struct bench *bench, struct onlooker *next)
{
	recorder->next = next;
	bench->onlooker = &recorder->onlooker;
}

void recorder_follow_link(struct recorder *recorder, struct bench *bench)
{
	for (size_t outgoing = 0; outgoing < COUNT_OF(recorder->blanks); outgoing++) {
		recorder->blanks[outgoing] = bench_blank_ss7_frame(bench, outgoing);
		if (bench->pixit->ss7.protocol == SS7_M2PA)
			recorder->blanks[outgoing].protocol = FRAME_M2PA;
	}
	ss7_link_observe(isup_pco_link(bench->isup), &recorder->link_observer);
}

void recorder_leave_link(const struct bench *bench)
{
	ss7_link_observe(isup_pco_link(bench->isup), NULL);
}

const struct capture *recorder_capture(const struct recorder *recorder)
{
	return &recorder->capture;
}
