# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the suites that are scripts: one KTAP line per check.

# shellcheck source=selftests/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

tap_count=0
tap_failed=0
echo "KTAP version 1"

# check NAME COMMAND...: passes if the command, run under set -e, succeeds.
check() {
	local name=$1 output status
	shift
	set +e
	output=$(set -e; "$@" 2>&1)
	status=$?
	set -e
	tap_count=$((tap_count + 1))
	if [ $status = 0 ]; then
		echo "ok $tap_count $name"
	else
		tail -n 40 <<<"$output" | sed 's/^/# /'
		echo "not ok $tap_count $name"
		tap_failed=1
	fi
}

# skip NAME REASON
skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1 # SKIP $2"
}

# in_parallel FUNCTION ARGUMENT...: calls it for each argument at once. It may make checks.
in_parallel() {
	local function=$1 argument line
	while IFS= read -r line; do
		if [[ $line =~ ^((not )?ok)\ [0-9]+(.*) ]]; then
			tap_count=$((tap_count + 1))
			line="${BASH_REMATCH[1]} $tap_count${BASH_REMATCH[3]}"
			[ -z "${BASH_REMATCH[2]}" ] || tap_failed=1
		fi
		echo "$line"
	done < <(for argument in "${@:2}"; do
		(
			trap '[ $? = 0 ] || echo "not ok 0 $function $argument ended early"' EXIT
			"$function" "$argument"
		) &
	done)
}

finish() {
	echo "1..$tap_count"
	exit $tap_failed
}
