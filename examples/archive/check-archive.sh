#!/bin/sh
# Checks every video in a folder with GNU parallel, and merges the results into one report.
# Run it again after an interruption, and it goes on from where it stopped.
#
#   check-archive.sh FOLDER WORK [OPTIONS FOR PARALLEL]
set -eu
folder=${1:?give the folder of footage} work=${2:?give a folder for the results}
shift 2
mkdir -p "$work"

# The job log knows files by their place in the list, so the list is made once.
if [ ! -e "$work/files" ]; then
  find "$folder" -type f ! -name '.*' \
    \( -iname '*.mov' -o -iname '*.mp4' -o -iname '*.mkv' -o -iname '*.mxf' -o -iname '*.y4m' \) -print0 >"$work/files.new"
  mv "$work/files.new" "$work/files"
fi

# Findings (status 1) are a result. A file that could not be read is a failure, and is tried again by the next run.
parallel --null --arg-file "$work/files" --joblog "$work/jobs.log" --resume-failed "$@" \
  'studioswing check --json -- {} || test $? = 1' >>"$work/lines.jsonl" || true

studioswing report "$work/lines.jsonl" --html "$work/report.html" -y
