// The figures of a run or a comparison: those that lead, and the others by subject.
import { card, el, show } from "./dom.js";
import { figure } from "./figure.js";

/** A report leads with its card, and anything else with δ(0). */
const headlinesOf = names => names.includes("card") ? ["card"] : names.filter(name => name.startsWith("delta0"));

/** Figures of one observable are shown together. */
const subjectOf = name => name.replace(/^(fit|histogram|ratio)-/, "");

function describe(name) {
  if (name === "card") return "Showers against tests. The tables below have the verdicts and the numbers.";
  if (name === "delta0") return "δ(0) by observable and shower. The table below has the numbers.";
  if (name === "delta0-lambda") return "δ(0) against λ, by observable and shower. The table below has the numbers.";
  if (name === "delta") return "δ of both runs at each coupling, with pulls. The table above has the numbers.";
  if (name === "means") return "The means of both runs, with pulls. The table above has the numbers.";
  if (name === "ratio-dpsi12") return "The distribution of Δψ₁₂ over a flat one, for each shower";
  if (name.startsWith("ratio-spin-")) return `The distribution of Δψ for ${subjectOf(name)} over a flat one, for each shower, with the reference curve`;
  if (name.startsWith("fit-")) return `δ against the coupling for ${subjectOf(name)}, with both fits`;
  return name.startsWith("histogram-") ? `The distribution of ${subjectOf(name)}` : `Figure: ${name}`;
}

/** The path is that of the list of names. A figure is fetched again when the version changes. */
export function gallery(path) {
  const subject = el("select", { id: "subject", onchange: draw }), title = el("h2");
  const leading = el("div", { className: "figures leading" }), others = el("div", { className: "figures" });
  const headline = card(title, leading);
  const detail = card(el("div", { className: "row" }, el("h2", {}, el("label", { htmlFor: "subject" }, "Figures for")), subject), others);
  const figures = new Map();
  let names = [], version;

  function fill(strip, chosen) {
    const nodes = chosen.map(name => {
      if (!figures.has(name)) figures.set(name, figure(`${path}/${encodeURIComponent(name)}`, name, describe(name)));
      figures.get(name).update(version);
      return figures.get(name).node;
    });
    if (nodes.length !== strip.children.length || nodes.some((node, i) => node !== strip.children[i])) strip.replaceChildren(...nodes);
    strip.parentNode.hidden = nodes.length === 0;
  }

  function draw() {
    const headlines = headlinesOf(names), rest = names.filter(name => !headlines.includes(name)), chosen = subject.value;
    show(title, headlines.includes("card") ? "Report card" : "The limit αₛ → 0");
    show(subject, ...[...new Set(rest.map(subjectOf))].map(name => el("option", { selected: name === chosen }, name)));
    fill(leading, headlines);
    fill(others, rest.filter(name => subjectOf(name) === subject.value));
  }

  draw();
  return {
    headline,
    detail,
    update(newNames, newVersion) {
      names = newNames;
      version = newVersion;
      draw();
    },
    dispose: () => figures.forEach(each => each.dispose()),
  };
}
