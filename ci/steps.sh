# shellcheck shell=bash
# The steps of .ci/run. Each has a log in LOGS, and the run goes on after one has failed.

declare -ri LINES_OF_A_GOOD_STEP=12 ASIDE_NICENESS=15
declare aside_pid=

begin_steps() {
	declare -gr LOGS=$1
	rm -rf "$LOGS"
	mkdir -p "$LOGS"
	touch "$LOGS/summary"
	trap '[ -z "$aside_pid" ] || kill -- "-$aside_pid"' EXIT
}

# step TITLE COMMAND...
# Never call it in a condition: bash would then ignore the failures within COMMAND.
step() {
	local -r title=$1 log=$LOGS/${1//[^[:alnum:]]/-}.log
	local -ri began=$SECONDS
	local -i status

	echo "-- $title: begun at $began s"
	set +e
	(
		set -e
		"${@:2}"
	) >"$log" 2>&1 </dev/null
	status=$?
	set -e
	{
		flock 9
		if [ $status -eq 0 ]; then
			printf '\n== %s: passed in %d s\n' "$title" $((SECONDS - began))
			tail -n $LINES_OF_A_GOOD_STEP "$log"
			printf 'passed %5d s  %s\n' $((SECONDS - began)) "$title" >&9
		else
			printf '\n== %s: FAILED with status %d\n' "$title" $status
			cat "$log"
			printf 'FAILED %5d s  %s (%s)\n' $((SECONDS - began)) "$title" "$log" >&9
		fi
	} 9>>"$LOGS/summary"
}

# aside COMMAND...
# Runs steps that only compute, on the CPU time that the steps with timers leave.
aside() {
	# In a process group of its own, so that all of it can be ended.
	set -m
	(
		set +m
		renice -n $ASIDE_NICENESS -p $BASHPID >/dev/null
		"$@"
	) &
	aside_pid=$!
	set +m
}

await_aside() {
	wait "$aside_pid" || echo "FAILED          The steps aside were cut short" >>"$LOGS/summary"
	aside_pid=
}

no_step_failed() { ! grep -q '^FAILED' "$LOGS/summary"; }

# Exits, with 1 if a step has failed.
end_steps() {
	printf '\n== After %d s\n' $SECONDS
	cat "$LOGS/summary"
	no_step_failed || exit 1
	exit 0
}
