// Two runs side by side. Their ids are in the address, so it can be shared.
import { json } from "./api.js";
import { comparedValues, differences } from "./comparison-tables.js";
import { card, el, errorLine, mark, show, warningList } from "./dom.js";
import { gallery } from "./figures.js";
import { isDue, versionOf } from "./run.js";

const pageSize = 200;

function chooser(label, id, otherwise) {
  const select = el("select", { id: `run-${label}` }, el("option", { value: "" }, "Choose…")), status = el("p", { className: "quiet" }), errors = errorLine();
  const node = el("div", { className: "field" }, el("label", { htmlFor: select.id }, `Run ${label}`), select, status, errors.node);

  function offer(runs) {
    const fresh = runs.filter(run => run.kind && ![...select.options].some(option => option.value === run.id));
    select.append(...fresh.map(run => el("option", { value: run.id, selected: run.id === id }, `${run.name} · ${run.id}`)));
  }

  /** The run that the address names, or null if there is none. */
  async function fetchRun() {
    if (!id) return null;
    try {
      const run = await json(`runs/${id}`);
      offer([run]);
      show(status, mark(run.state), run.state === "completed" ? " · " : " · partial results · ", el("a", { href: `#/runs/${id}` }, `Open run ${label}`));
      return run;
    } catch (error) {
      if (error.status !== 404) throw error;
      show(status);
      errors.report(error.message);
      return null;
    }
  }

  function chosen() {
    errors.report(select.value ? "" : otherwise);
    return select.value;
  }

  return { node, offer, fetchRun, chosen };
}

export function compareView(a, b) {
  const path = `runs/${a}/compare/${b}`, sides = [chooser("A", a, "Choose the first run."), chooser("B", b, "Choose the second run.")];
  const errors = errorLine(), notices = el("div", { className: "stack", role: "status" });
  const specs = el("div", { id: "differences", className: "stack" }), results = el("div", { id: "results", className: "stack" }), figures = gallery(`${path}/plots`);
  const older = errors.action("Offer older runs", listRuns, { hidden: true });
  let listed, plots = [], drawnFor, drawnAt = 0;

  async function listRuns() {
    const { runs, total } = await json(`runs?offset=${listed ?? 0}&limit=${pageSize}`);
    sides.forEach(side => side.offer(runs));
    listed = (listed ?? 0) + runs.length;
    older.hidden = listed >= total;
  }

  function go(order) {
    const ids = sides.map(side => side.chosen());
    if (ids.every(Boolean)) location.hash = `#/compare/${order(ids).join("/")}`;
  }

  async function draw() {
    const comparison = await json(path);
    show(notices, ...warningList(comparison.warnings));
    show(specs, differences(comparison));
    show(results, ...comparedValues(comparison));
    plots = await json(`${path}/plots`);
  }

  async function refresh() {
    if (listed === undefined) await listRuns();
    const runs = await Promise.all(sides.map(side => side.fetchRun()));
    if (!runs.every(Boolean)) return;
    const version = runs.map(versionOf).join();
    if (version !== drawnFor && isDue(runs, drawnAt)) {
      drawnAt = Date.now();
      await draw();
      drawnFor = version;
    }
    figures.update(plots, drawnFor);
  }

  const head = card(el("h1", {}, "Compare two runs"), el("div", { className: "form-fields pair" }, ...sides.map(side => side.node)),
    el("div", { className: "actions" }, errors.action("Compare", () => go(ids => ids), { className: "primary" }), errors.action("Swap", () => go(ids => ids.toReversed())), older),
    errors.node, notices);
  return { nodes: [head, specs, figures.headline, results, figures.detail], refresh, dispose: figures.dispose };
}
