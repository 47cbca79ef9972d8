// The tables of a summary: a card, fits, means or fixed-order verdicts.
import { el, mark, table } from "./dom.js";
import { decimalsFor, errorText, minus, plain, signed, unknown, withError } from "./format.js";

const shower = ["Shower", row => row.shower, "key"], observable = ["Observable", row => row.observable, "key"];
const coupling = ["αₛ", row => minus(plain(row.alphaS))];

/** An inconclusive verdict comes with its reason, which says what to change. */
const verdict = heading => [heading, row => el("span", {}, mark(row.verdict), ...row.reason ? [el("small", { className: "reason" }, row.reason)] : []), "verdict"];

/** δ is a ratio, and so in per cent, but for the multiplicity, whose fits are in √α_s. */
function fitNumber(heading, field) {
  return [heading, fit => {
    const [scale, unit] = fit.alphaSPower === 1 ? [100, "%"] : [1, ""], decimals = Math.max(decimalsFor(scale * fit.totalError, 2), 1);
    return field === "delta0" ? signed(scale * fit.delta0, decimals) + unit : errorText(scale * fit[field], decimals, unit);
  }];
}

const lambda = ["λ", fit => minus(fit.lambda)];

const limitColumns = [shower, observable, lambda, fitNumber("δ(0)", "delta0"), fitNumber("Error", "totalError"),
  ["Plain δ", fit => withError(100 * fit.plainDelta0, 100 * fit.plainError, "%")], verdict("Verdict")];

const fitColumns = [shower, observable, fitNumber("δ(0)", "delta0"), fitNumber("Stat.", "statError"), fitNumber("Syst.", "systError"),
  ["χ²/ndf", fit => `${fit.chi2.toFixed(1)}/${fit.ndf}`], verdict("Verdict")];

function testFinding(test) {
  if (test.separated?.smallest && !test.separated.failing) return "not judged";
  if (test.separated) return `${test.separated.failing} of ${test.separated.events} events fail`;
  if (test.agreement != null) return `${(100 * test.agreement).toFixed(1)}% as Cambridge`;
  if (test.largestDeviation != null) return `a₂/a₀ off by ≤ ${minus(test.largestDeviation.toPrecision(2))}`;
  const change = test.largestOverBound ?? test.largestScaledChange;
  return change == null ? unknown : `change ≤ ${change.toPrecision(2)} × bound`;
}

const testColumns = [shower, ["Test", test => test.test, "key"], ["Base event", test => test.baseEvent, "text"], ["Finding", testFinding], verdict("Verdict")];

const branchingColumns = [["Parton", row => `${row.parton}`, "key"], ["Splitting", row => row.splitting, "text"],
  ...[["Leaf", "leaf"], ["Near end", "nearEnd"], ["Far end", "farEnd"], ["Splitting end", "splittingEnd"]].map(([heading, field]) => [heading, row => `${row[field]}`]),
  ...[["ln kₜ", "lnKt"], ["η", "eta"], ["ln z", "lnZ"]].map(([heading, field]) => [heading, row => minus(row[field].toFixed(1))])];

/** The smallest event of each shower that fails the test of separated emissions. Its picture is among the figures. */
const failingEvents = tests => tests.filter(test => test.separated?.smallest).map(({ shower, separated: { smallest } }) =>
  el("details", {}, el("summary", {}, `The smallest failing event of ${shower}`), table(branchingColumns, smallest.branchings),
    el("p", {}, smallest.finding), el("p", { className: "quiet" }, "This spec repeats it:"), el("pre", {}, smallest.spec)));

const pointColumns = [shower, observable, coupling, ["δ", point => signed(point.delta, decimalsFor(point.deltaError, 5))],
  ["Error", point => errorText(point.deltaError, decimalsFor(point.deltaError))]];

const meanColumns = variations => [shower, observable, coupling,
  ["Mean", mean => mean.mean == null ? unknown : minus(mean.mean.toPrecision(5))],
  ["Error", mean => mean.events > 1 && mean.error > 0 ? minus(mean.error.toPrecision(2)) : unknown],
  ...variations.map(name => [name, mean => minus(mean.variations?.[name]?.toPrecision(4) ?? unknown)])];

function cardTables(card, fits, fixedOrder) {
  const details = (title, columns, rows) => el("details", {}, el("summary", {}, title), table(columns, rows));
  const uncovered = card.showers.flatMap(row => row.cells).filter(cell => cell?.covered === false).map(cell => cell.test);
  const hasLegs = uncovered.includes("multiplicity");
  const gap = hasLegs ? "The multiplicity and spin correlations are not covered by these verdicts. Neither has a test for incoming partons."
    : "Spin correlations are not covered by these verdicts. A report with spin: true tests them.";
  return [table([shower, verdict("NLL accuracy")], card.showers),
    ...uncovered.length ? [el("p", { className: "quiet" }, gap)] : [],
    ...card.tests.includes("separated") ? [] : [el("p", { className: "quiet" }, "An earlier release began this card, so it lacks the test of separated emissions, and a wrong shower may pass it. Start the same spec as a new run.")],
    details("At the limit", limitColumns, fits.filter(fit => fit.plainDelta0 != null)),
    ...hasLegs ? [] : [details("The multiplicity", fitColumns, fits.filter(fit => fit.plainDelta0 == null))],
    details("Fixed order", testColumns, fixedOrder.map(test => ({ ...test, reason: card.uncounted?.[test.test] ?? test.reason }))),
    ...failingEvents(fixedOrder)];
}

/** At the limit a fit has an error even from one event, but that is only a bound on what was not seen. */
function withoutLoneErrors(fits, points) {
  const key = row => `${row.shower} ${row.observable} ${row.lambda}`, lone = new Set(points.filter(point => point.events === 1).map(key));
  return fits.map(fit => lone.has(key(fit)) ? { ...fit, statError: 0, systError: 0, totalError: 0 } : fit);
}

export function findings({ spec, card, fits: allFits, means, fixedOrder, points, crossSection }) {
  const fits = withoutLoneErrors(allFits, points);
  if (card) return cardTables(card, fits, fixedOrder);
  if (fits.length && spec.kind === "limit") {
    return [table(limitColumns, fits), el("p", { className: "quiet" }, "A shower is NLL accurate only if it also passes the fixed-order tests.")];
  }
  if (fixedOrder.length) return [table(testColumns, fixedOrder), ...failingEvents(fixedOrder)];
  const ofCollider = crossSection ? [el("p", {}, `The cross section at leading order is ${minus(crossSection.toPrecision(5))} pb. Momenta and masses are in GeV.`)] : [];
  if (means.length) return [table(meanColumns(Object.keys(means[0].variations ?? {})), means), ...ofCollider];
  if (!points.length) return ["No results yet."];
  if (!fits.length) return [table(pointColumns, points)];
  return [table(spec.ptX ? fitColumns.toSpliced(2, 0, lambda) : fitColumns, fits), el("details", {}, el("summary", {}, "δ by coupling"), table(pointColumns, points))];
}

/** Each shower's verdicts in one line, for the top of the page. */
export function tally({ card, fits, fixedOrder }) {
  return [...Map.groupBy(card?.showers ?? [...fits, ...fixedOrder], row => row.shower)].map(([name, rows]) =>
    el("li", {}, el("span", {}, name), ...[...Map.groupBy(rows, row => row.verdict)].map(([word, alike]) => mark(word, card ? word : `${alike.length} ${word}`))));
}
