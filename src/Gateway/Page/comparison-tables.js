// The tables of a comparison: what differs in the specs, and the values and histograms with their pulls.
import { card, el, table } from "./dom.js";
import { minus, plain, signed, unknown, withError } from "./format.js";

function specText(value) {
  if (value == null) return "not set";
  if (Array.isArray(value)) return `[${value.map(specText).join(", ")}]`;
  if (typeof value === "number") return plain(value);
  if (typeof value !== "object" || value.rawJSON) return `${value.rawJSON ?? value}`;
  return `{${Object.entries(value).map(([name, part]) => `${name}: ${specText(part)}`).join(", ")}}`;
}

const differenceColumns = [["Field", row => el("code", {}, row.field), "key"], ["A", row => specText(row.a), "text"], ["B", row => specText(row.b), "text"]];

/** A setting that the two sides do not share is given for both. */
function setting(heading, field, className) {
  const text = value => typeof value === "number" ? minus(plain(value)) : value ?? "";
  return [heading, ({ ofA, ofB }) => ofA[field] === ofB[field] ? text(ofA[field]) : `${text(ofA[field])} | ${text(ofB[field])}`, className];
}

/** The columns that say which result a row is, without those that none of the rows has. */
function namingColumns(rows) {
  const used = field => rows.some(row => (row.ofA[field] ?? row.ofB[field]) != null);
  const strip = row => row.etaLow == null ? "" : minus(`, ${Number(row.etaLow.toPrecision(3))} < η < ${Number(row.etaHigh.toPrecision(3))}`);
  return [setting("Shower", "shower", "key"), ["Observable", row => row.observable + strip(row), "key"],
    ...used("alphaS") ? [setting("αₛ", "alphaS")] : [], ...used("lambda") ? [setting("λ", "lambda")] : []];
}

/** δ is in per cent, but for the multiplicity, where it is no ratio. */
function side(heading, field) {
  return [heading, row => {
    const [scale, unit] = row.quantity === "mean" || row.observable === "multiplicity" ? [1, ""] : [100, "%"];
    return withError(scale * row[field].value, scale * row[field].error, unit);
  }];
}

const largePull = 3;

const pull = ["Pull", row => row.pull == null ? unknown : el(Math.abs(row.pull) > largePull ? "strong" : "span", {}, `${signed(row.pull, 1)} σ`), "verdict"];
const ratio = ["B/A", row => withError(row.ratio?.value, row.ratio?.error)];

function largestPull({ bins }) {
  const pulls = bins.map(bin => bin.pull).filter(value => value != null);
  return pulls.length ? `${signed(pulls.reduce((a, b) => Math.abs(b) > Math.abs(a) ? b : a), 1)} σ` : unknown;
}

const histogramColumns = [["χ²/ndf", row => row.ndf ? `${row.chi2.toFixed(1)}/${row.ndf}` : unknown], ["Largest pull", largestPull]];

export const differences = comparison => card(el("h2", {}, "What differs"),
  comparison.differences.length ? table(differenceColumns, comparison.differences) : el("p", {}, "The specs are the same."));

/** The first table that has rows is unfolded. */
export function comparedValues({ values, histograms }) {
  const of = quantity => values.filter(row => row.quantity === quantity), sides = [side("A", "a"), side("B", "b")];
  const sections = [["δ(0)", of("delta0"), [...sides, pull]], ["Means", of("mean"), [...sides, ratio, pull]],
    ["δ by coupling", of("delta"), [...sides, pull]], ["Histograms", histograms, histogramColumns]].filter(([, rows]) => rows.length);
  if (!sections.length) return [];
  return [card(...sections.flatMap(([title, rows, columns], place) => {
    const body = table([...namingColumns(rows), ...columns], rows);
    return place === 0 ? [el("h2", {}, title), body] : [el("details", {}, el("summary", {}, title), body)];
  }), el("p", { className: "quiet" }, `A pull is B − A over the statistical errors of both. Those beyond ${largePull} σ are bold.`))];
}
