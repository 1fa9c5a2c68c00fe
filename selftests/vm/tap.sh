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

finish() {
	echo "1..$tap_count"
	exit $tap_failed
}
