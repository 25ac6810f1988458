#!/bin/sh
# An SD capture into an HD encoder: deinterlace, BT.601 to BT.709, scale, encode. It needs no Node.
# Run: studioswing gst install, then sh sd-to-hd.sh OUT.mkv [SOURCE...]
# The source may be, say, v4l2src device=/dev/video0. The default is a second of the test card.
set -eu
out=$1
shift
[ $# -gt 0 ] || set -- swingtestsrc signal=card system=625 num-buffers=25 ! video/x-raw,format=UYVY

# Capture cards seldom state their colour, hence from=bt601. The scaling is done in 4:4:4, where it cannot move chroma.
exec gst-launch-1.0 -q -e "$@" ! deinterlace fields=top \
  ! swingconvert from=bt601 to=bt709 ! video/x-raw,format=Y444 \
  ! videoscale ! video/x-raw,width=1280,height=720,pixel-aspect-ratio=1/1 \
  ! swingconvert ! video/x-raw,format=I420 \
  ! x264enc speed-preset=veryfast pass=qual quantizer=18 ! matroskamux ! filesink location="$out"
