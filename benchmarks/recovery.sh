#!/usr/bin/env bash
# Seconds from a kill -9 until a run's stored progress rises again, with default timing. All on loopback.
# Needs redis-server and curl, and `dotnet build -c Release` first.
set -euo pipefail
jetrecoil=(dotnet "$(cd "$(dirname "$0")/.." && pwd)/src/Cli/bin/Release/net10.0/jetrecoil.dll")
cd "$(mktemp -d)"
trap 'kill -9 $(jobs -p) 2>/dev/null; rm -rf "$PWD"' EXIT
port=16379 url=http://127.0.0.1:18080

start_redis() { redis-server --bind 127.0.0.1 --port $port --appendonly yes --appendfsync always >>log & redis=$!; sleep 0.5; }
start_gateway() { "${jetrecoil[@]}" serve --urls $url --redis 127.0.0.1:$port --workers 0 2>>log & gateway=$!; }
start_worker() { "${jetrecoil[@]}" worker --redis 127.0.0.1:$port --workers 1 2>>log & worker=$!; }
events() { curl -sf -m 1 "$url/api/v1/runs/$id" | grep -o '"eventsDone":[0-9]*' | cut -d: -f2 || true; }

# Progress counts from the first answer after the fault, which holds all that was stored before it.
report() {
  local start=$SECONDS first='' now=''
  until [[ -n $first && -n $now && $now -gt $first ]]; do
    ((SECONDS - start < 120)) || { echo "$1: no progress in 120 s"; exit 1; }
    sleep 0.2
    now=$(events)
    first=${first:-$now}
  done
  echo "$1: $((SECONDS - start)) s"
  sleep 5
}

start_redis; start_worker; holder=$worker; sleep 4; start_gateway; start_worker; sleep 5
id=$("${jetrecoil[@]}" submit - --server $url <<<'{observables: y23, events: 1e12}')
sleep 3
exec 2>/dev/null
kill -9 $holder; report "the silo with the scheduler and the aggregator"
kill -9 $gateway; start_gateway; report "the gateway, restarted at once"
kill -9 $redis; sleep 5; start_redis; report "Redis, from its return after 5 s"
kill -9 $redis $gateway $worker; start_redis; start_gateway; start_worker; report "everything, restarted at once"
