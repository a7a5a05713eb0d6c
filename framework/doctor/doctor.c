#include "framework/doctor/doctor.h"

#include "framework/core/stop.h"
#include "framework/doctor/checks.h"
#include "framework/peers/start_up.h"
#include "reports/evidence/ladder.h"

static void check_calls(struct examination *examination)
{
	bool works[DIRECTION_COUNT];
	bool is_heard[DIRECTION_COUNT];

	for (enum direction direction = FROM_SIP; direction < DIRECTION_COUNT; direction++) {
		works[direction] = check_call(examination, direction, (struct callee){ 0 });
		is_heard[direction] = examination->was_answered;
	}
	if (works[FROM_SIP] && !examination->bench->sip_i)
		check_hunting(examination);
	/* Where the gateway is silent, every range would fail for the same cause. */
	for (enum direction direction = FROM_SIP; direction < DIRECTION_COUNT; direction++)
		if (is_heard[direction])
			check_ranges(examination, direction, works[direction]);
}

static void examine(struct examination *examination)
{
	const bool has_sip = check_sip(examination);
	const bool has_isup =
		examination_open_link(examination) &&
		(examination->bench->sip_i || (check_link(examination) && check_circuits(examination)));

	if (has_sip && has_isup)
		check_calls(examination);
	else if (!stop_reason())
		examination_print("skip", "Calls and numbers: they need both sides to work");
}

struct health doctor_examine(const struct pixit *pixit, struct recorder *recorder)
{
	struct examination *examination = examination_new(NULL, recorder);

	if (examination_open_sip(examination, pixit, NULL))
		examine(examination);

	const struct health health = { examination->failures, examination->warned.count };

	talloc_free(examination);
	return health;
}

struct live_ladder {
	struct onlooker onlooker;
	/* The reset of the circuits is no part of the call. */
	bool is_drawing;
	enum ladder_detail detail;
	usec_t first;
};

static void draw(struct onlooker *onlooker, const struct frame *frame)
{
	struct live_ladder *ladder = OWNER_OF(onlooker, struct live_ladder, onlooker);

	if (!ladder->is_drawing)
		return;
	if (!ladder->first) {
		ladder->first = frame->wall_time;
		ladder_print_heading(stdout);
	}
	ladder_print_frame(frame, ladder->first, ladder->detail, stdout);
	fflush(stdout);
}

static bool starts(struct examination *examination)
{
	struct problem problem;

	if (start_up(examination->bench, &problem))
		return true;
	examination_print("FAIL", "%s", problem.text);
	return false;
}

enum call_outcome doctor_call(const struct pixit *pixit, enum direction direction, struct callee callee,
                              enum ladder_detail detail, struct recorder *recorder)
{
	struct examination *examination = examination_new(NULL, recorder);
	struct live_ladder ladder = { .onlooker.see = draw, .detail = detail };

	ladder.is_drawing = examination_open_sip(examination, pixit, &ladder.onlooker) &&
	                    examination_open_link(examination) && starts(examination);

	const bool answered = ladder.is_drawing && check_call(examination, direction, callee);

	talloc_free(examination);
	if (!ladder.is_drawing || stop_reason())
		return CALL_NOT_PLACED;
	return answered ? CALL_ANSWERED : CALL_FAILED;
}
