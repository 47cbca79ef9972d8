// What can be done with a run, in each of its states.
import { post, request } from "./api.js";
import { confirmed } from "./confirm.js";
import { el, errorLine, refreshNow } from "./dom.js";
import * as drafts from "./drafts.js";
import { extensionForm } from "./extension.js";
import { loadSchema } from "./schema.js";

/** By run, so that what is typed into one is still there after a look at another view. */
const forms = new Map();

/** A pressed button may vanish with the state that offered it, so the focus goes to the heading. */
export function runActions(id, heading) {
  const path = `runs/${id}`, errors = errorLine(), panel = el("div", { id: "extension" });
  let run, spec;

  function changed() {
    heading.focus();
    refreshNow();
  }

  const cancel = errors.action("Cancel run", () => post(`${path}/cancel`).then(changed));
  const resume = errors.action("Resume", () => post(`${path}/extend`, "{}").then(changed), { className: "primary" });
  const extend = errors.action("Extend", () => panel.firstChild ? closeForm(false) : openForm(), { "aria-expanded": "false", "aria-controls": "extension" });
  const compare = el("a", { className: "button", href: `#/compare/${id}` }, "Compare");
  const copy = errors.action("Edit a copy", () => {
    drafts.load(JSON.stringify(spec, null, 2));
    location.hash = "#/new";
  });
  const remove = errors.action("Delete", async () => {
    if (!await confirmed("Delete this run and its results for good?", run.name ?? id, "Delete run")) return;
    await request(path, { method: "DELETE" });
    location.replace("#/new");
  });
  const buttons = el("div", { className: "actions", hidden: true }, resume, cancel, extend, compare, copy, remove);

  async function openForm() {
    const madeFor = JSON.stringify(spec);
    if (forms.get(id)?.madeFor !== madeFor) {
      const form = extensionForm(id, spec, await loadSchema(), extended => forms.get(id).close(extended));
      forms.set(id, { form, madeFor });
    }
    forms.get(id).close = closeForm;
    panel.append(forms.get(id).form);
    extend.ariaExpanded = "true";
    panel.querySelector("input").focus();
  }

  function closeForm(extended) {
    panel.replaceChildren();
    extend.ariaExpanded = "false";
    if (!extended) return extend.focus();
    forms.delete(id);
    changed();
  }

  /** A run whose state is damaged has no spec, and can only be deleted. */
  function update(status, itsSpec) {
    run = status;
    spec = itsSpec;
    buttons.hidden = false;
    cancel.hidden = run.finished;
    remove.hidden = !run.finished;
    resume.hidden = !run.kind || !run.finished || run.state === "completed";
    extend.hidden = !spec || !run.finished;
    compare.hidden = !spec;
    copy.hidden = !spec;
  }

  return { buttons, errors: errors.node, panel, update };
}
