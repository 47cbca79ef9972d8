// One run: its progress, its figures as they sharpen, and what can be done with it.
import { download, json, request } from "./api.js";
import { count, duration, el, mark, progressText, show } from "./dom.js";
import { setDraft } from "./editor.js";
import { figureStrip, subjectOf } from "./figures.js";
import { findings } from "./findings.js";

/** Figures are drawn by the gateway, so a running run's are fetched no more often than this. */
const redrawMilliseconds = 2000;

/** A report leads with its card, and any other run with δ(0). */
const headlinesOf = plots => plots.includes("card") ? ["card"] : plots.filter(name => name.startsWith("delta0"));

export function runView(id) {
  const path = `runs/${id}`;
  const title = el("h1"), state = el("span", { id: "state" }), facts = el("p", { className: "quiet" });
  const bar = el("progress", { max: 1, value: 0, "aria-label": "Progress" });
  const notices = el("div", { role: "status" }), refusal = el("p", { className: "notice", role: "alert", hidden: true });
  const spec = el("pre"), results = el("div", { className: "findings scroll" }), subject = el("select", { id: "subject" });
  const headline = figureStrip(id), detail = figureStrip(id), headlineTitle = el("h2");
  const headlineCard = el("section", { className: "card headline", hidden: true }, headlineTitle, headline.node);
  const detailCard = el("section", { className: "card", hidden: true },
    el("div", { className: "row" }, el("h2", {}, el("label", { htmlFor: "subject" }, "Figures for")), subject), detail.node);
  let plots = [], warnings = [], drawnFor, drawnAt = 0;

  const attempt = work => async () => {
    refusal.hidden = true;
    try {
      await work();
    } catch (error) {
      Object.assign(refusal, { hidden: false, textContent: error.message });
    }
  };
  const action = (label, work) => el("button", { type: "button", onclick: attempt(work) }, label);
  const file = (label, route, name) => action(label, () => download(`${path}/${route}`, name));
  const cancel = action("Cancel run", () => request(`${path}/cancel`, { method: "POST" }));
  const remove = action("Delete", async () => {
    if (!confirm("Delete this run and its results?")) return;
    await request(path, { method: "DELETE" });
    location.hash = "#/new";
  });
  const copy = action("Edit a copy", () => { setDraft(spec.textContent); location.hash = "#/new"; });
  cancel.hidden = remove.hidden = true;

  const drawDetail = () => detail.draw(plots.filter(name => subjectOf(name) === subject.value));
  subject.onchange = attempt(drawDetail);

  async function drawResults() {
    const [summary, names] = await Promise.all([json(`${path}/summary`), json(`${path}/plots`)]);
    [plots, warnings] = [names, summary.partial ? [] : summary.warnings];
    show(spec, JSON.stringify(summary.spec, null, 2));
    show(results, findings(summary));
    const headlines = headlinesOf(plots);
    show(headlineTitle, summary.card ? "Report card" : "The limit αₛ → 0");
    const subjects = [...new Set(plots.filter(name => !headlines.includes(name)).map(subjectOf))], chosen = subject.value;
    show(subject, ...subjects.map(name => el("option", { selected: name === chosen }, name)));
    await Promise.all([headline.draw(headlines), drawDetail()]);
    headlineCard.hidden = headlines.length === 0;
    detailCard.hidden = subjects.length === 0;
  }

  async function refresh() {
    const run = await json(path);
    show(title, run.name ?? id);
    show(state, mark(run.state), progressText(run));
    show(facts, `${run.kind ?? "run"} ${id} · ${count(run.eventsDone)} of ${count(run.eventsExpected)} events · ${duration(run.cpuSeconds)} of CPU time`,
      run.kind === "distributions" ? " · parton level, massless quarks" : "");
    Object.assign(bar, { value: run.progress, hidden: run.finished });
    [cancel.hidden, remove.hidden] = [run.finished, !run.finished];

    // A run with no kind has damaged state, and no results to ask for.
    const version = `${run.state} ${run.eventsDone}`;
    if (run.kind && version !== drawnFor && (run.finished || Date.now() - drawnAt > redrawMilliseconds)) {
      drawnAt = Date.now();
      await drawResults();
      drawnFor = version;
    }
    show(notices, ...[run.error, run.note, ...warnings].filter(Boolean).map(text => el("p", { className: "notice" }, `⚠ ${text}`)));
    notices.hidden = !notices.hasChildNodes();
  }

  const nodes = [
    el("section", { className: "card" },
      el("div", { className: "row" }, title, state, el("div", { className: "actions" }, copy, cancel, remove)), bar, facts, notices, refusal,
      el("div", { className: "actions", role: "group", "aria-label": "Downloads" }, el("span", { className: "quiet" }, "Download"),
        file("Everything (zip)", "archive", `jetrecoil-${id}.zip`), file("Summary", "summary", "summary.json"),
        ...["Parquet", "CSV", "YODA"].map(format => file(format, `histograms?format=${format}`, `histograms.${format.toLowerCase()}`)))),
    headlineCard,
    detailCard,
    el("section", { className: "card" }, el("h2", {}, "Results"), results, el("details", {}, el("summary", {}, "Spec"), spec)),
  ];
  return { nodes, refresh };
}
