#!/bin/sh
# trlc-hook-script format=@FORMAT@ sha256=@DIGEST@
# Written by "trlc hook install". Once it is edited, trlc neither replaces nor removes it.

# The paths are recorded, because a graphical git client often has no node on its PATH, or another trlc.
node=@NODE@
trlc=@TRLC@

# An upgrade may remove the old Node's folder, and with it a trlc that was installed there. This looks on the PATH,
# beside the old folder, and where the usual version and package managers keep Node.
find_replacements() {
  share=${XDG_DATA_HOME:-$HOME/.local/share}
  for other in "$(command -v node)" "${node%/*/bin/node}"/*/bin/node \
    /opt/homebrew/bin/node /usr/local/bin/node /home/linuxbrew/.linuxbrew/bin/node /usr/bin/node \
    "${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node "$HOME"/.volta/tools/image/node/*/bin/node \
    "$HOME"/.asdf/installs/nodejs/*/bin/node "$share"/mise/installs/node/*/bin/node \
    "$share"/fnm/node-versions/*/installation/bin/node; do
    [ -x "$other" ] || continue
    if [ ! -x "$node" ] &&
      "$other" -e 'var v = process.versions.node.split("."); process.exit(v[0] * 1000 + +v[1] < 20019 ? 1 : 0)' 2>/dev/null; then
      node=$other
    fi
    installed=${other%/bin/node}/lib/node_modules/trlc/dist/trlc.cjs
    if [ ! -f "$trlc" ] && [ -f "$installed" ]; then trlc=$installed; fi
    if [ -x "$node" ] && [ -f "$trlc" ]; then return 0; fi
  done
  return 1
}

if ! { [ -x "$node" ] && [ -f "$trlc" ]; } && ! find_replacements; then
  [ -x "$node" ] && missing=$trlc || missing=$node
  printf '%s\n' \
    "trlc: the commit cannot be checked, because this has been moved or removed:" \
    "  $missing" \
    "Run \"trlc hook install\" in this repository again. To stop checking commits, delete $0" \
    "trlc: the commit was refused; it could not be checked (--no-verify skips this check)" >&2
  exit 2
fi

# trlc knows by this variable that a commit is being made. Of the commands that make one, git am does not set it.
if [ -z "$GIT_INDEX_FILE" ]; then
  GIT_INDEX_FILE=$(git rev-parse --git-path index) || exit 2
  export GIT_INDEX_FILE
fi

exec "$node" "$trlc" hook
