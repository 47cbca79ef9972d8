// The editor's text, with its line numbers. Each problem stands beside the line of its field.
import { button, el } from "./dom.js";

export function specBox() {
  const text = el("textarea", { id: "spec", spellcheck: false, autocapitalize: "off", "aria-describedby": "problems" });
  // An unseen copy of the text wraps as the text does. It gives the box its height, and each number its place.
  const lines = el("div", { className: "lines", "aria-hidden": "true" });
  const problemList = el("div", { id: "problems", className: "problems", role: "alert" });
  const node = el("div", { className: "editor" }, el("div", { className: "sheet" }, lines, text), problemList);
  let problems = [];

  const rowOf = line => lines.children[Math.min(line ?? 1, lines.children.length) - 1];

  function drawLines() {
    lines.replaceChildren();
    for (const line of text.value.split("\n")) lines.append(el("div", { "data-text": line }));
    problems.forEach(({ line }, i) => {
      const note = problemList.children[i];
      if (line) rowOf(line).className = "wrong";
      note.style.marginTop = "0";
      note.style.marginTop = `${Math.max(2, rowOf(line).getBoundingClientRect().top - note.getBoundingClientRect().top)}px`;
    });
  }

  function selectLine(line) {
    const all = text.value.split("\n"), start = all.slice(0, line - 1).reduce((sum, before) => sum + before.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (all[line - 1] ?? "").length);
  }

  function showProblems(found) {
    const sorted = found.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    // The same problems keep their buttons, one of which may have the focus.
    if (JSON.stringify(sorted) !== JSON.stringify(problems)) {
      problemList.replaceChildren(...sorted.map(({ field, message, line }) =>
        button(el("span", {}, el("strong", {}, `✕ ${field}${line ? ` (line ${line})` : ""}: `), message), () => selectLine(line ?? 1))));
    }
    problems = sorted;
    text.ariaInvalid = `${problems.length > 0}`;
    drawLines();
  }

  text.addEventListener("input", drawLines);
  return { node, text, showProblems, focusProblem: () => problemList.firstChild.focus() };
}
