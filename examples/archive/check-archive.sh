#!/bin/sh
# Checks all the footage in a folder with GNU parallel, and merges the results into one report.
# Run it again after an interruption, and it goes on from where it stopped.
#
#   check-archive.sh FOLDER WORK [OPTIONS FOR PARALLEL]
set -eu
: "${1:?give the folder of footage}" "${2:?give a folder for the results}"
# Another host starts in its home folder, so it needs whole paths.
folder=$(CDPATH='' cd -- "$1" && pwd)
work=$(mkdir -p -- "$2" && CDPATH='' cd -- "$2" && pwd)
shift 2
lines=$work/lines.jsonl

# The job log knows files by their place in the list, so the list is made once.
if [ ! -e "$work/files" ]; then
  studioswing check --print0 "$folder" >"$work/files.new"
  mv "$work/files.new" "$work/files"
fi

# A run that was killed may have left half a line. Its job is not in the log, and is run again.
if [ -s "$lines" ] && [ -n "$(tail -c 1 "$lines")" ]; then
  sed '$d' "$lines" >"$lines.new"
  mv "$lines.new" "$lines"
fi

# Findings (status 1) are a result. Anything else is a failure, and is tried again by the next run.
failed=0
parallel --null --arg-file "$work/files" --joblog "$work/jobs.log" --resume-failed "$@" \
  'studioswing check --json {} || test $? = 1' >>"$lines" || failed=1

status=0
studioswing report "$lines" --html "$work/report.html" -y || status=$?
# A host that is down prints no line, so the report alone could call an unfinished archive clean.
if [ $failed = 1 ]; then
  echo "Some files are not checked: see $work/jobs.log. Run this again to retry them." >&2
  exit 2
fi
exit $status
