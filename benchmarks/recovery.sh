#!/usr/bin/env bash
# Seconds from the start of new processes until a run's stored progress rises again, with default timing. All on loopback.
# Needs redis-server and curl, and `dotnet build -c Release` first, or JETRECOIL set to another jetrecoil.
set -euo pipefail
built=$(cd "$(dirname "$0")/.." && pwd)/src/Cli/bin/Release/net10.0/jetrecoil.dll
if [[ -v JETRECOIL ]]; then jetrecoil=("$JETRECOIL"); else jetrecoil=(dotnet "$built"); fi
cd "$(mktemp -d)"
trap 'kill -9 $(jobs -p) 2>/dev/null; rm -rf "$PWD"' EXIT
port=16379 url=http://127.0.0.1:18080

start_redis() { redis-server --bind 127.0.0.1 --port $port --appendonly yes --appendfsync always >>log & redis=$!; }
start_gateway() { "${jetrecoil[@]}" serve --urls $url --redis 127.0.0.1:$port --workers 0 2>>log & gateway=$!; }
start_workers() {
  workers=()
  for _ in 1 2; do "${jetrecoil[@]}" worker "${way[@]}" --workers 1 2>>log & workers+=($!); done
}
start_all() { start_redis; start_gateway; start_workers; }
stop() { kill "$@"; wait "${@:2}" || true; }
events() { curl -sf --noproxy '*' -m 1 "$url/api/v1/runs/$id" | grep -o '"eventsDone":[0-9]*' | cut -d: -f2 || true; }

# Progress counts from the first answer after the fault, which holds all that was stored before it.
report() {
  local start=${EPOCHREALTIME/./} first='' now='' tenths=0
  until [[ -n $first && -n $now && $now -gt $first ]]; do
    ((tenths < 1200)) || { echo "$1: no progress in 120 s"; exit 1; }
    sleep 0.1
    now=$(events)
    first=${first:-$now}
    tenths=$(((${EPOCHREALTIME/./} - start) / 100000))
  done
  echo "  $1: ${tenths%?}.${tenths: -1} s"
  sleep 4
}

exec 2>/dev/null
for flags in "--server $url" "--redis 127.0.0.1:$port"; do
  echo "Two workers with ${flags% *}"
  read -ra way <<<"$flags"
  start_all
  sleep 6
  id=$(curl -sf --noproxy '*' -H 'Idempotency-Key: recovery' -d '{observables: y23, events: 1e12}' $url/api/v1/runs | cut -d'"' -f4)
  sleep 3
  for signal in TERM KILL; do
    stop -$signal $gateway; start_gateway; report "the gateway, after SIG$signal"
    stop -$signal $gateway "${workers[@]}"; stop -$signal $redis; start_all; report "the whole stack, after SIG$signal"
  done
  stop -KILL $redis; sleep 5; start_redis; report "Redis, after SIGKILL and 5 s"
  stop -TERM $gateway "${workers[@]}"; stop -TERM $redis
done
