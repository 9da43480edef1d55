# shellcheck shell=bash
# Runs the steps of .ci/run, also side by side, so that the log of each stays in one piece.
results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

# step NAME COMMAND...: shows the output as it comes. A failure is noted, and the other steps still run.
step() {
  local name=$1 began=$SECONDS outcome=ok
  shift
  echo "==== $name"
  "$@" || outcome=FAILED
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

summarise() {
  echo "==== Summary, after $SECONDS s"
  cat "$results/summary"
  ! grep -q ^FAILED "$results/summary"
}
