#!/bin/sh
# trlc-hook-script format=1 sha256=@DIGEST@
# Written by "trlc hook install". Once it is edited, trlc neither replaces nor removes it.

# The paths are recorded, because a graphical git client often has no node on its PATH, or another trlc.
node=@NODE@
trlc=@TRLC@

if [ ! -x "$node" ] || [ ! -f "$trlc" ]; then
  printf '%s\n' \
    "trlc: the commit cannot be checked, because one of these has been moved or removed:" \
    "  $node" \
    "  $trlc" \
    "Run \"trlc hook install\" in this repository again. To stop checking commits, delete $0" >&2
  exit 2
fi

exec "$node" "$trlc" hook
