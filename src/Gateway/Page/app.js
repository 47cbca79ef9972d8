// Routes, polls, and asks for the token. A view is { nodes, refresh() }.
import { json } from "./api.js";
import { count, el, show } from "./dom.js";
import { editorView } from "./editor.js";
import { refreshRunList } from "./run-list.js";
import { runView } from "./run.js";
import { workersView } from "./workers.js";

const byId = id => document.getElementById(id);
const dialog = byId("token-dialog");
let view, runId, askedForToken = false;

function route() {
  runId = location.hash.match(/^#\/runs\/([0-9a-f]+)$/)?.[1];
  view = runId ? runView(runId) : location.hash === "#/workers" ? workersView() : editorView();
  byId("view").replaceChildren(...view.nodes);
}

async function refresh() {
  try {
    const [cluster] = await Promise.all([json("workers?limit=200"), refreshRunList(runId)]);
    const rate = cluster.eventsPerSecond > 0 ? ` · ${count(cluster.eventsPerSecond)} events/s` : "";
    show(byId("workers-link"), `${cluster.workerCount} ${cluster.workerCount === 1 ? "worker" : "workers"}${rate}`);
    await view.refresh(cluster);
    byId("banner").hidden = true;
  } catch (error) {
    show(byId("banner"), el("strong", {}, "Not up to date. "), error.message);
    byId("banner").hidden = false;
    if (error.status === 401 && !askedForToken) {
      askedForToken = true;
      dialog.showModal();
    }
  }
}

byId("skip").onclick = () => byId("view").focus();
byId("token-button").onclick = () => dialog.showModal();
dialog.onclose = () => {
  if (dialog.returnValue === "save") {
    sessionStorage.setItem("token", byId("token").value.trim());
    askedForToken = false;
    refresh();
  }
  dialog.returnValue = byId("token").value = "";
};
addEventListener("hashchange", () => {
  route();
  byId("view").focus({ preventScroll: true });
  refresh();
});

route();
for (;;) {
  if (!document.hidden) await refresh();
  await new Promise(resolve => setTimeout(resolve, 1000));
}
