#!/bin/sh
exec /bin/sh "$(dirname "$0")/launchers/start.sh" "$@"
