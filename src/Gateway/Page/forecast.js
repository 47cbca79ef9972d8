// What the gateway expects of a spec, asked whenever typing pauses.
import { post } from "./api.js";
import { el, show, warningList } from "./dom.js";
import { duration, plural } from "./format.js";

const pauseMilliseconds = 400;

/** specText() gives the spec as it now stands, or nothing but blanks. */
export function forecast(label, specText, showProblems = () => {}) {
  const node = el("div", { className: "forecast stack", role: "status" });
  let timer, failed = false;

  async function ask() {
    const spec = specText();
    failed = false;
    const answer = spec.trim() ? await post("validate", spec).catch(error => error) : null;
    if (spec !== specText()) return;
    node.ariaBusy = null;
    if (answer instanceof Error && !answer.problems) {
      failed = answer.status === 0 || answer.status === 401 || answer.status === 503;
      return show(node, el("p", { className: "quiet" }, `No forecast. ${answer.message}`));
    }
    showProblems(answer?.problems ?? []);
    if (!answer || answer.problems) return show(node);
    const time = answer.cpuSeconds < 1 ? "under 1 s" : `about ${duration(answer.cpuSeconds)}`;
    const rest = `, for ${plural(answer.points, "point")}. ${answer.proviso ?? ""}`.trimEnd();
    show(node, el("p", {}, `${label}: `, el("strong", {}, time), rest), ...warningList(answer.warnings));
  }

  function update(delay = pauseMilliseconds) {
    clearTimeout(timer);
    node.ariaBusy = "true";
    timer = setTimeout(ask, delay);
  }

  return { node, update, retry: () => failed && ask() };
}
