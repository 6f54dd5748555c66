#!/bin/sh
start="$(dirname "$0")/launchers/start.sh"
# A file manager may give it no window. It needs one, to show messages and to be closed.
if [ ! -t 1 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  for terminal in "x-terminal-emulator -e" "gnome-terminal --" "ptyxis --" "konsole -e" "xfce4-terminal -x" "xterm -e"; do
    if command -v "${terminal% *}" >/dev/null; then
      exec $terminal /bin/sh "$start" "$@"
    fi
  done
fi
exec /bin/sh "$start" "$@"
