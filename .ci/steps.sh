# shellcheck shell=bash
# Runs the steps of .ci/run, also side by side, so that the log of each stays in one piece.
results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

# The lines in which Vitest and Playwright name a failed test, each with the start of its reason.
failed_tests() {
  sed 's/\x1b\[[0-9;]*m//g' "$results"/*.out | grep -aE -A 7 -m 10 '^ +(FAIL |[0-9]+\) \[)|Unhandled (Error|Rejection) ' | cut -c 1-200 || true
}

# step NAME COMMAND...: shows the output as it comes. A failure is noted, and the other steps still run.
step() {
  local name=$1 began=$SECONDS outcome=ok
  shift
  echo "==== $name"
  # Not a pipeline, which would wait for any process that the step leaves behind.
  "$@" > >(tee "$results/$name.out") 2>&1 || outcome=FAILED
  printf '%-7s %4d s  %s\n' $outcome $((SECONDS - began)) "$name" | tee -a "$results/summary"
}

# quiet_step NAME COMMAND...: for a step that runs beside another. `show_quiet_steps` prints its output.
quiet_step() {
  step "$@" >"$results/$1.log" 2>&1
}

show_quiet_steps() {
  wait
  for log in "$results"/*.log; do
    [ ! -f "$log" ] || cat "$log"
    rm -f "$log"
  done
}

# A long log is read from its end, so the failed tests are named again there.
summarise() {
  ! grep -q ^FAILED "$results/summary" || { echo '==== Failed tests' && failed_tests; }
  echo "==== Summary, after $SECONDS s"
  cat "$results/summary"
  ! grep -q ^FAILED "$results/summary"
}
