// Routes, polls, and asks for the token. A view is { nodes, refresh(cluster), dispose() }, and cluster is a promise.
import { json, setToken } from "./api.js";
import { compareView } from "./compare.js";
import { card, el, show } from "./dom.js";
import { editorView } from "./editor.js";
import { count, plural } from "./format.js";
import { refreshRunList } from "./run-list.js";
import { runView } from "./run.js";
import { workersView } from "./workers.js";

const byId = id => document.getElementById(id);
const dialog = byId("token-dialog");
let view, runId, turn, askedForToken = false;

function open(next) {
  view?.dispose?.();
  view = next;
  turn = Promise.resolve();
  byId("view").replaceChildren(...view.nodes);
}

function route() {
  const [, section, ...ids] = location.hash.split("/").map(part => part.replace(/[^\w-]/g, ""));
  runId = section === "runs" ? ids[0] : undefined;
  byId("runs-button").ariaExpanded = "false";
  if (runId) open(runView(runId));
  else if (section === "compare") open(compareView(...ids));
  else open(section === "workers" ? workersView() : editorView());
}

const missingView = message => ({ nodes: [card(el("h1", {}, "No such run"), el("p", {}, message))], refresh() {} });

/** A view's refreshes take turns, so that an older answer never replaces a newer one. */
function refreshView(cluster) {
  const current = view;
  turn = turn.catch(() => {}).then(() => current.refresh(cluster)).catch(error => {
    if (current !== view) return;
    if (error.status === 404 && runId) open(missingView(error.message));
    else throw error;
  });
  return turn;
}

function showCluster({ workerCount, eventsPerSecond }) {
  show(byId("worker-count"), plural(workerCount, "worker"));
  show(byId("rate"), eventsPerSecond > 0 ? ` · ${count(eventsPerSecond)} events/s` : "");
}

async function refresh() {
  const cluster = json("workers?limit=200");
  const outcomes = await Promise.allSettled([cluster.then(showCluster), refreshRunList(runId), refreshView(cluster)]);
  const error = outcomes.find(outcome => outcome.reason)?.reason;
  document.title = [document.querySelector("main h1")?.textContent, "JetRecoil"].filter(Boolean).join(" · ");
  byId("banner").hidden = !error;
  if (error) show(byId("banner"), el("strong", {}, "Not up to date. "), error.message);
  if (error?.status === 401 && !askedForToken) {
    askedForToken = true;
    dialog.showModal();
  }
}

byId("skip").onclick = () => byId("view").focus();
byId("runs-button").onclick = event => event.target.ariaExpanded = `${event.target.ariaExpanded === "false"}`;
byId("token-button").onclick = () => dialog.showModal();
dialog.onclose = async () => {
  const given = dialog.returnValue === "save", token = byId("token").value.trim();
  dialog.returnValue = byId("token").value = "";
  if (!given) return;
  setToken(token);
  // Requests with the old token may still be on their way, and their refusal says nothing of the new one.
  askedForToken = await json("plugins").then(() => true, error => error.status !== 401);
  refresh();
};
addEventListener("refresh", refresh);
addEventListener("hashchange", () => {
  route();
  scrollTo(0, 0);
  byId("view").focus({ preventScroll: true });
  refresh();
});

route();
for (;;) {
  if (!document.hidden) await refresh();
  await new Promise(resolve => setTimeout(resolve, 1000));
}
