// A new run: the spec's text, its drafts, and what it will cost.
import { json, post, saveAs } from "./api.js";
import { button, card, el, errorLine, show } from "./dom.js";
import { draftList } from "./draft-list.js";
import * as drafts from "./drafts.js";
import { fieldTable } from "./fields.js";
import { forecast } from "./forecast.js";
import { specBox } from "./spec-box.js";

function describe({ name, showers, observables }) {
  const list = (what, parts) => parts.length ? [`the ${what} ${parts.map(part => part.name).join(", ")}`] : [];
  return `The plug-in ${name} adds ${[...list("showers", showers), ...list("observables", observables)].join(", and ")}.`;
}

export function editorView() {
  const examples = el("select", { id: "example" }, el("option", { value: "" }, "Choose…"));
  const box = specBox(), text = box.text, errors = errorLine();
  const expected = forecast("Expected CPU time", () => text.value, box.showProblems);
  const plugins = el("div", { id: "plugins", className: "quiet" });
  const submit = errors.action("Submit", send, { className: "primary" });
  const saveFile = button("Save as file", () => saveAs(new Blob([text.value]), /^\s*\{\s*"/.test(text.value) ? "spec.json" : "spec.yaml"));
  const shelf = draftList(draft => {
    load(draft);
    examples.value = "";
    text.focus();
  });

  function display() {
    text.value = drafts.currentText() ?? "";
    box.showProblems([]);
    expected.update(0);
    shelf.draw();
  }

  function load(spec) {
    drafts.load(spec);
    display();
  }

  async function send() {
    const spec = text.value;
    try {
      const run = await post("runs", spec);
      drafts.setAside();
      if (text.isConnected) location.hash = `#/runs/${run.id}`;
    } catch (error) {
      if (!error.problems) throw new Error(`Not submitted. ${error.message}`);
      box.showProblems(error.problems);
      box.focusProblem();
    }
  }

  // Typing or pasting over the whole text starts another draft.
  text.onbeforeinput = () => { if (text.selectionEnd - text.selectionStart === text.value.length) drafts.setAside(); };
  text.oninput = () => {
    drafts.save(text.value);
    examples.value = "";
    expected.update();
    shelf.draw();
  };
  text.onkeydown = event => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    submit.click();
  };
  display();

  const form = card(
    el("div", { className: "row" }, el("h1", {}, "New run"),
      el("div", { className: "actions" }, el("label", { htmlFor: "example" }, "Start from an example"), examples)),
    el("label", { htmlFor: "spec" }, "Spec, in YAML or JSON"), box.node, expected.node,
    el("div", { className: "actions" }, submit, el("span", { className: "quiet wide-only" }, "or Ctrl+Enter"), saveFile),
    errors.node, ...shelf.nodes, plugins);

  async function loadExamples() {
    if (examples.length > 1) return;
    const all = await json("examples");
    examples.append(...all.map(example => el("option", {}, example.name)));
    examples.onchange = () => examples.value && load(all.find(example => example.name === examples.value).spec);
    if (drafts.currentText() === null) load(all[0].spec);
  }

  // The examples need no token, so they come first.
  async function refresh() {
    shelf.draw();
    await loadExamples();
    show(plugins, ...(await json("plugins")).map(plugin => el("p", {}, describe(plugin))));
    expected.retry();
  }

  return { nodes: [form, fieldTable()], refresh };
}
