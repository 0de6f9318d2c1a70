# Runs the server given as arguments, and stops it when standard input ends. That input is a named pipe which every
# Carrier process using the server holds open, so it ends with the last of them, however that one dies.
# DISCARD names a folder to delete afterwards.

# Ctrl-C must not reach the server. Without setsid (macOS), job control gives it a process group of its own.
command -v setsid >/dev/null || set -m
trap '' HUP INT QUIT

exec 3<&0
"$@" </dev/null 3<&- &
server=$!
(
  read -r _ <&3
  trap '' TERM
  # Repeated, because a server that has only just started does not hear the signal yet.
  while kill -INT "$server" 2>/dev/null; do sleep 1; done
  [ -z "$DISCARD" ] || rm -rf "$DISCARD"
) &
wait "$server"
kill "$!"
