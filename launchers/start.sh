#!/bin/sh
# For macOS and Linux: find a recent Python and hand over to start.py.

# Keeps the window open, so that the message can be read.
stop() {
  if [ -t 0 ]; then
    printf '\nPulse Enter para cerrar. '
    read -r _
  fi
  exit "$1"
}

for python in python3 python3.15 python3.14 python3.13 python3.12 python3.11; do
  if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' >/dev/null 2>&1; then
    "$python" "${0%/*}/start.py" "$@" || stop $?
    exit 0
  fi
done
echo "Falta Python 3.11 o posterior, que es gratuito. Descárguelo de https://www.python.org/downloads/"
echo "(en Linux, instale los paquetes python3 y python3-venv). Luego abra de nuevo este archivo."
echo
echo "Python 3.11 or later is missing. Get it from that address, then open this file again."
stop 2
