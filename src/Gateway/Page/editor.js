// The spec editor. Each problem stands beside the line of its field.
import { json } from "./api.js";
import { el, show } from "./dom.js";

export const setDraft = text => sessionStorage.setItem("draft", text);

function describe({ name, showers, observables }) {
  const list = (what, parts) => parts.length ? [`the ${what} ${parts.map(part => part.name).join(", ")}`] : [];
  return `The plug-in ${name} adds ${[...list("showers", showers), ...list("observables", observables)].join(", and ")}.`;
}

export function editorView() {
  const examples = el("select", { id: "example" }, el("option", { value: "" }, "Choose…"));
  const text = el("textarea", { id: "spec", spellcheck: false, wrap: "off", "aria-describedby": "problems" });
  const gutter = el("div", { className: "gutter", "aria-hidden": "true" });
  const problemList = el("div", { id: "problems", className: "problems", role: "alert" });
  const plugins = el("div", { id: "plugins", className: "quiet" });
  const submit = el("button", { className: "primary" }, "Submit");

  function drawLines(problems = []) {
    const lines = text.value.split("\n").length;
    text.rows = Math.max(lines + 1, 14);
    gutter.replaceChildren(...Array.from({ length: lines }, (_, i) =>
      el("div", { className: problems.some(problem => problem.line === i + 1) ? "wrong" : "" }, `${i + 1}`)));
  }

  function selectLine(line) {
    const lines = text.value.split("\n"), start = lines.slice(0, line - 1).reduce((sum, before) => sum + before.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  }

  function showProblems(problems) {
    drawLines(problems);
    text.ariaInvalid = `${problems.length > 0}`;
    problemList.replaceChildren();
    for (const { field, message, line } of problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0))) {
      const note = el("button", { type: "button", onclick: () => selectLine(line ?? 1) }, el("strong", {}, `✕ ${field}${line ? ` (line ${line})` : ""}: `), message);
      problemList.append(note);
      const row = gutter.children[Math.min(line ?? 1, gutter.children.length) - 1];
      note.style.marginTop = `${Math.max(2, row.getBoundingClientRect().top - note.getBoundingClientRect().top)}px`;
    }
  }

  function load(spec) {
    text.value = spec;
    setDraft(spec);
    showProblems([]);
  }

  async function send(event) {
    event.preventDefault();
    if (submit.disabled) return;
    submit.disabled = true;
    try {
      location.hash = `#/runs/${(await json("runs", { method: "POST", body: text.value })).id}`;
    } catch (error) {
      showProblems(error.problems ?? [{ field: "Not submitted", message: error.message }]);
      problemList.firstChild.focus();
    } finally {
      submit.disabled = false;
    }
  }

  text.oninput = () => { setDraft(text.value); drawLines(); };
  text.onkeydown = event => { if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) send(event); };
  load(sessionStorage.getItem("draft") ?? "");

  const form = el("form", { className: "card", onsubmit: send },
    el("div", { className: "row" }, el("h1", {}, "New run"),
      el("div", { className: "actions" }, el("label", { htmlFor: "example" }, "Start from an example"), examples)),
    el("label", { htmlFor: "spec" }, "Spec, in YAML or JSON"),
    el("div", { className: "editor" }, gutter, text, problemList),
    el("div", { className: "actions" }, submit, el("span", { className: "quiet" }, "or Ctrl+Enter. ", el("a", { href: "spec.schema.json" }, "All fields"))),
    plugins);

  async function loadExamples() {
    if (examples.length > 1) return;
    const all = await json("examples");
    examples.replaceChildren(examples[0], ...all.map(example => el("option", {}, example.name)));
    examples.onchange = () => examples.value && load(all.find(example => example.name === examples.value).spec);
    if (!text.value) load(all[0].spec);
  }

  // The examples need no token, so they come first.
  async function refresh() {
    await loadExamples();
    show(plugins, ...(await json("plugins")).map(plugin => el("p", {}, describe(plugin))));
  }

  return { nodes: [form], refresh };
}
