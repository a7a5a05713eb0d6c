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

# Usage: own_loopback OCTET. A loopback address of this run's own, so that fixed ports cannot collide.
own_loopback() {
	echo "127.$1.$(($$ / 250 % 250)).$((1 + $$ % 250))"
}

# Usage: await_tcp_port HOST PORT. Waits for a listener without connecting to it.
await_tcp_port() {
	local a b c d
	IFS=. read -r a b c d <<<"$1"
	await /proc/net/tcp "$(printf '%02X%02X%02X%02X:%04X 00000000:0000 0A' "$d" "$c" "$b" "$a" "$2")"
}

# Usage: unpack FOLDER PACKAGE... Debian's packages are unpacked once, and not installed, so that no daemon starts.
unpack() (
	local folder=$1
	shift
	[ ! -e "$folder/unpacked" ] || return 0
	echo "Unpacking $* into $folder"
	mkdir -p "$folder"
	cd "$folder"
	download() { apt-get -o APT::Sandbox::User="$(id -un)" download "$@"; }
	{ download "$@" || { apt-get update && download "$@"; }; } >/dev/null
	for package in *.deb; do dpkg-deb -x "$package" .; done
	rm ./*.deb
	touch unpacked
)

# Usage: run_to_the_end RESULTS ARGUMENT... Rows may fail, but the tester may not, nor break a rule itself.
run_to_the_end() {
	local results=$1 status=0
	shift
	MGCFTEST_STRICT=1 "$build/mgcftest" run --out "$results" "$@" >"$results.log" 2>&1 || status=$?
	[ $status -le 1 ] || { grep -A3 '^ERROR' "$results.log" || tail "$results.log"; return 1; }
}

# For a JQ-CONDITION: the rules that a row reports, also in the notes of a postamble.
reported_rules='(.rules + [.notes[] | scan("\\(rule ([^,]+),")[0]])'

# Usage: rows_where RESULTS JQ-CONDITION. Prints the rows that were run and meet it.
rows_where() {
	jq -r ".cases[] | .id as \$id | .rows[] | select(.verdict != \"skipped\") | select($2)
		| \"\(\$id):\(.name) \(.verdict) \($reported_rules) \(.reason)\"" "$1/results.json"
}

# Usage: assert_no_row RESULTS WHAT JQ-CONDITION
assert_no_row() {
	local rows
	rows=$(rows_where "$1" "$3")
	[ -z "$rows" ] || { printf 'In %s, each of these rows %s:\n%s\n' "$1" "$2" "$rows" >&2; return 1; }
}

# Usage: assert_some_row RESULTS WHAT JQ-CONDITION
assert_some_row() {
	[ -n "$(rows_where "$1" "$3")" ] || { echo "In $1, no row $2" >&2; return 1; }
}
