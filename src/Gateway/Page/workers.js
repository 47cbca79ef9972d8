// The cluster's workers.
import { card, el, show, table } from "./dom.js";
import { count } from "./format.js";

const activity = worker => worker.refusal ? `✕ refused: ${worker.refusal}` : worker.chunk ? `▶ run ${worker.runId}, chunk ${worker.chunk}` : "○ idle";

const columns = [["Worker", worker => worker.id, "key"], ["Physics version", worker => worker.physics],
  ["Plug-ins", worker => worker.plugins.map(hash => hash.slice(0, 12)).join(" "), "text"], ["Events", worker => count(worker.events)], ["Doing", activity, "text"]];

export function workersView() {
  const totals = el("p", { className: "quiet" }), list = el("div");

  async function refresh(answer) {
    const cluster = await answer;
    show(totals, `${count(cluster.eventsPerSecond)} events/s · active runs: ${cluster.activeRuns} · leases: ${cluster.leasesGranted} · retries: ${cluster.retries}`,
      cluster.workerCount > cluster.workers.length ? ` · ${cluster.busyCount} of ${cluster.workerCount} cores are busy; the first ${cluster.workers.length} are listed` : "");
    show(list, cluster.workers.length === 0
      ? "No worker is connected, so runs will wait. Start one with: jetrecoil worker --server " + location.origin + location.pathname.slice(0, -1)
      : table(columns, cluster.workers));
  }

  return { nodes: [card(el("h1", {}, "Workers"), totals, list)], refresh };
}
