// The cluster's workers.
import { count, el, show, table } from "./dom.js";

const activity = worker => worker.refusal ? `✕ refused: ${worker.refusal}` : worker.chunk ? `▶ run ${worker.runId}, chunk ${worker.chunk}` : "○ idle";

export function workersView() {
  const totals = el("p", { className: "quiet" }), list = el("div", { className: "scroll" });

  function refresh(cluster) {
    show(totals, `${count(cluster.eventsPerSecond)} events/s · active runs: ${cluster.activeRuns} · leases: ${cluster.leasesGranted} · retries: ${cluster.retries}`,
      cluster.workerCount > cluster.workers.length ? ` · ${cluster.busyCount} of ${cluster.workerCount} cores are busy; the first ${cluster.workers.length} are listed` : "");
    show(list, cluster.workers.length === 0
      ? "No worker is connected, so runs will wait. Start one with: jetrecoil worker --server " + location.origin
      : table(["Worker", "Physics version", "Plug-ins", "Events", "Doing"], cluster.workers.map(worker =>
        [worker.id, worker.physics, worker.plugins.map(hash => hash.slice(0, 12)).join(" "), count(worker.events), activity(worker)])));
  }

  return { nodes: [el("section", { className: "card" }, el("h1", {}, "Workers"), totals, list)], refresh };
}
