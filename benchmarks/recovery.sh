#!/usr/bin/env bash
# Seconds from the start of new processes until the gateway reports more events than were stored when they started.
# The timing is the default, and all is on loopback.
# Needs redis-server and curl, and `dotnet build -c Release` first.
set -euo pipefail
jetrecoil=(dotnet "$(cd "$(dirname "$0")/.." && pwd)/src/Cli/bin/Release/net10.0/jetrecoil.dll")
cd "$(mktemp -d)"
trap 'kill -9 $(jobs -p) 2>/dev/null || true; rm -rf "$PWD"' EXIT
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

stored() {
  redis-cli -p $port hget "jetrecoil/state/run/$id/run" data | grep -oP '\[\K\d+,\d+(?=\])' | awk -F, '{ sum += $2 - $1 } END { print sum }'
}

report() {
  local start=${EPOCHREALTIME/./} now='' tenths=0 listening=''
  until [[ -n $now && $now -gt $before ]]; do
    ((tenths < 1200)) || { echo "$1: no progress in 120 s"; exit 1; }
    sleep 0.1
    [[ -n $listening ]] || ! (: <>/dev/tcp/127.0.0.1/18080) || listening=$(((${EPOCHREALTIME/./} - start) / 100000))
    [[ -z $listening ]] || now=$(events)
    tenths=$(((${EPOCHREALTIME/./} - start) / 100000))
  done
  echo "  $1: $((tenths / 10)).$((tenths % 10)) s, of which $((listening / 10)).$((listening % 10)) s until the gateway listened"
  sleep 4
}

exec 2>/dev/null
for flags in "--server $url" "--redis 127.0.0.1:$port"; do
  echo "Two workers with ${flags% *}"
  read -ra way <<<"$flags"
  start_all
  id=$(curl -sf --noproxy '*' --retry 30 --retry-delay 1 --retry-connrefused -H 'Idempotency-Key: recovery' \
    -d '{observables: y23, events: 1e12}' $url/api/v1/runs | cut -d'"' -f4)
  sleep 8
  for signal in TERM KILL; do
    stop -$signal $gateway; before=$(stored); start_gateway; report "the gateway, after SIG$signal"
    stop -$signal $gateway "${workers[@]}"; before=$(stored); stop -$signal $redis; start_all
    report "the whole stack, after SIG$signal"
  done
  stop -TERM $gateway "${workers[@]}"; stop -TERM $redis
done
