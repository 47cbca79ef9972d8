// The list of runs. Entries are updated in place, so that the keyboard's focus survives polling.
import { json } from "./api.js";
import { el, mark, refreshNow, show } from "./dom.js";
import { progressText } from "./format.js";

const pageSize = 20;
const list = document.getElementById("runs"), more = document.getElementById("more-runs");
const entries = new Map();
let pages = 1;

more.onclick = () => {
  pages++;
  refreshNow();
};

/** Tells apart runs of one name, such as those of several seeds. */
const originOf = ({ id, createdAt }) =>
  id.slice(0, 6) + (createdAt ? ` · ${new Date(createdAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}` : "");

function entryFor(id) {
  if (!entries.has(id)) {
    const name = el("strong"), state = el("span", { className: "quiet" }), bar = el("progress", { max: 1, "aria-hidden": "true" });
    const origin = el("small", { className: "quiet" }), link = el("a", { href: `#/runs/${id}` }, name, state, origin, bar);
    entries.set(id, { item: el("li", {}, link), link, name, state, origin, bar });
  }
  return entries.get(id);
}

export async function refreshRunList(currentId) {
  const answers = await Promise.all(Array.from({ length: pages }, (_, page) => json(`runs?offset=${page * pageSize}&limit=${pageSize}`)));
  const runs = answers.flatMap(answer => answer.runs);
  for (const [id, entry] of entries) {
    if (!runs.some(run => run.id === id)) {
      entry.item.remove();
      entries.delete(id);
    }
  }
  runs.forEach((run, place) => {
    const entry = entryFor(run.id);
    show(entry.name, run.name ?? run.id);
    show(entry.state, mark(run.state), progressText(run));
    show(entry.origin, originOf(run));
    Object.assign(entry.bar, { value: run.progress, hidden: run.finished });
    entry.link.ariaCurrent = run.id === currentId ? "page" : null;
    if (list.children[place] !== entry.item) list.insertBefore(entry.item, list.children[place] ?? null);
  });
  document.getElementById("no-runs").hidden = runs.length > 0;
  more.hidden = answers[0].total <= runs.length;
}
