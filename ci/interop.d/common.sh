# What the interoperability runs share. They set `build` and `work` first.

started=()

stop_started() {
	[ ${#started[@]} -eq 0 ] || kill "${started[@]}" 2>/dev/null || true
	wait
	started=()
}

# Usage: variant PROFILE/FILE NAME JQ-FILTER. Writes the profile's file, changed, as $work/NAME.json.
variant() {
	jq "$3" "$build/profiles/$1.json" >"$work/$2.json"
}

# Usage: await FILE TEXT
await() {
	for _ in $(seq 600); do
		! grep -qs "$2" "$1" || return 0
		sleep 0.1
	done
	echo "\"$2\" did not appear in $1:" >&2
	cat "$1" >&2
	return 1
}

# Usage: start_gateway NAME, for $work/NAME.json.
start_gateway() {
	"$build/mgcftest-gateway" "$work/$1.json" >"$work/$1.log" 2>&1 &
	started+=($!)
	await "$work/$1.log" ready
}
