// One run: its progress, and its results as they sharpen.
import { json } from "./api.js";
import { card, el, mark, show, warningList } from "./dom.js";
import { downloads } from "./downloads.js";
import { gallery } from "./figures.js";
import { findings, tally } from "./findings.js";
import { count, duration, progressText } from "./format.js";
import { runActions } from "./run-actions.js";

/** Fits and figures cost the gateway time, so a running run's are fetched no more often than this. */
const redrawMilliseconds = 2000;

/** Changes whenever a run's results may have. */
export const versionOf = run => JSON.stringify([run.state, run.name, run.eventsDone, run.eventsExpected, run.cpuSeconds, run.finishedAt]);

export const isDue = (runs, drawnAt) => runs.every(run => run.finished) || Date.now() - drawnAt > redrawMilliseconds;

export function runView(id) {
  const path = `runs/${id}`;
  const title = el("h1", { tabIndex: -1 }), state = el("span", { id: "state" }), facts = el("p", { className: "quiet" });
  const bar = el("progress", { max: 1, value: 0, hidden: true, "aria-label": "Progress" });
  const verdicts = el("ul", { className: "tally", "aria-label": "Verdicts" }), partial = el("p", { id: "partial" });
  const notices = el("div", { className: "stack", role: "status" });
  const spec = el("pre"), results = el("div", { id: "results", className: "stack" }), resultsTitle = el("h2");
  const resultsCard = card(resultsTitle, results, el("details", {}, el("summary", {}, "Spec"), spec));
  const actions = runActions(id, title), files = downloads(), figures = gallery(`${path}/plots`);
  let summary, plots = [], drawnFor, drawnAt = 0;

  function drawStatus(run) {
    show(title, run.name ?? id);
    show(state, mark(run.state), progressText(run));
    show(facts, `${run.kind ?? "run"} ${id} · ${count(run.eventsDone)} of ${count(run.eventsExpected)} events · ${duration(run.cpuSeconds)} of CPU time`,
      run.kind === "distributions" ? " · parton level, massless quarks" : "");
    Object.assign(bar, { value: run.progress, hidden: run.finished });
    show(notices, ...warningList([run.error, run.note].filter(Boolean)), ...warnings(run));
    actions.update(run, summary?.spec);
  }

  /** Most warnings of a running run pass with more events. */
  function warnings(run) {
    const list = warningList(summary?.warnings ?? []);
    return run.finished || !list.length ? list : [el("details", {}, el("summary", {}, "Warnings so far"), ...list)];
  }

  async function drawResults() {
    const [found, names, offered] = await Promise.all(["summary", "plots", "files"].map(part => json(`${path}/${part}`)));
    summary = found;
    plots = names;
    files.update(offered);
    show(spec, JSON.stringify(summary.spec, null, 2));
    show(verdicts, ...tally(summary));
    show(partial, ...summary.partial ? [mark("partial", "Partial results."), " The numbers, figures and files hold only the events so far."] : []);
    show(resultsTitle, summary.partial ? "Partial results" : "Results");
    show(results, ...findings(summary));
    resultsCard.hidden = false;
  }

  async function refresh() {
    const run = await json(path), version = versionOf(run);
    // Until the results have caught up, Extend would start from a spec that is out of date.
    const stale = run.kind && version !== drawnFor;
    if (!summary || !stale || !run.finished) drawStatus(run);
    if (stale && isDue([run], drawnAt)) {
      drawnAt = Date.now();
      await drawResults().finally(() => drawStatus(run));
      drawnFor = version;
    }
    figures.update(plots, drawnFor);
  }

  resultsCard.hidden = true;
  const head = card(el("div", { className: "row" }, title, state, actions.buttons), actions.errors, bar, facts, partial, verdicts, notices, files.node);
  return { nodes: [head, actions.panel, figures.headline, resultsCard, figures.detail], refresh, dispose: figures.dispose };
}
