// Asks before something is destroyed. The focus starts on the harmless answer.
import { el, openDialog } from "./dom.js";

export async function confirmed(question, subject, answer) {
  const dialog = el("dialog", { "aria-labelledby": "question", "aria-describedby": "question-subject" },
    el("form", { method: "dialog" }, el("h2", { id: "question" }, question), el("p", { id: "question-subject" }, subject),
      el("div", { className: "actions" }, el("button", { autofocus: true }, "Keep it"), el("button", { className: "danger", value: "yes" }, answer))));
  await openDialog(dialog);
  return dialog.returnValue === "yes";
}
