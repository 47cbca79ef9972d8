// The earlier drafts, under the editor.
import { button, el, show } from "./dom.js";
import { confirmed } from "./confirm.js";
import { atRisk, discard, earlierDrafts } from "./drafts.js";

const gist = text => text.replace(/^\s*#.*$/gm, "").replace(/\s+/g, " ").trim().slice(0, 120) || text.slice(0, 120);

export function draftList(restore) {
  const summary = el("summary"), list = el("ul", { className: "drafts" });
  const shelf = el("details", { id: "drafts" }, summary, list);
  const warning = el("p", { className: "notice", role: "status" },
    "⚠ This browser refuses to store drafts, so they last only until this tab is closed. Save what you need as a file.");
  let listed;

  function entry({ text, savedAt }, place) {
    const described = { "aria-describedby": `draft-${place}` };
    async function drop() {
      if (!await confirmed("Discard this draft?", gist(text), "Discard draft")) return;
      discard(text);
      draw();
      summary.focus();
    }
    return el("li", {},
      el("span", { id: `draft-${place}` }, el("code", {}, gist(text)),
        el("small", { className: "quiet" }, new Date(savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }))),
      el("div", { className: "actions" }, button("Restore", () => restore(text), described), button("Discard", drop, described)));
  }

  function draw() {
    const drafts = earlierDrafts(), texts = JSON.stringify(drafts.map(draft => draft.text));
    warning.hidden = !atRisk();
    shelf.hidden = drafts.length === 0;
    show(summary, `Earlier drafts (${drafts.length})`);
    if (texts !== listed) list.replaceChildren(...drafts.map(entry));
    listed = texts;
  }

  return { nodes: [warning, shelf], draw };
}
