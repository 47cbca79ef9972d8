// The table of a summary: a card, fits, means or fixed-order verdicts.
import { el, mark, table } from "./dom.js";

const limitHeadings = ["Shower", "Observable", "λ", "δ(0)", "Error", "Plain δ", "Verdict"];
const fitHeadings = ["Shower", "Observable", "δ(0)", "Stat.", "Syst.", "χ²/ndf", "Verdict"];
const testHeadings = ["Shower", "Test", "Base event", "Finding", "Verdict"];

const signed = (number, digits = 2) => `${Number(number.toFixed(digits)) < 0 ? "−" : "+"}${Math.abs(number).toFixed(digits)}`;

/** An inconclusive verdict comes with its reason, which says what to change. */
const verdict = result => el("span", {}, mark(result.verdict), ...result.reason ? [el("small", { className: "reason" }, result.reason)] : []);

const limitRow = fit => [fit.shower, fit.observable, `${fit.lambda}`.replace("-", "−"), `${signed(100 * fit.delta0, 3)}%`,
  `${(100 * fit.totalError).toFixed(3)}%`, `${signed(100 * fit.plainDelta0)} ± ${(100 * fit.plainError).toFixed(2)}%`, verdict(fit)];

function fitRow(fit) {
  const [unit, sign] = fit.alphaSPower === 1 ? [100, "%"] : [1, ""];
  return [fit.shower, fit.observable, signed(unit * fit.delta0) + sign, (unit * fit.statError).toFixed(2) + sign,
    (unit * fit.systError).toFixed(2) + sign, `${fit.chi2.toFixed(1)}/${fit.ndf}`, verdict(fit)];
}

function testRow(test) {
  const finding = test.agreement == null
    ? `change ≤ ${(test.largestOverBound ?? test.largestScaledChange).toPrecision(2)} × bound`
    : `${(100 * test.agreement).toFixed(1)}% as Cambridge`;
  return [test.shower, test.test, test.baseEvent, finding, verdict(test)];
}

function cardTables(card, fits, fixedOrder) {
  const details = (title, headings, rows) => el("details", {}, el("summary", {}, title), table(headings, rows));
  return el("div", {}, table(["Shower", "NLL accuracy"], card.showers.map(row => [row.shower, verdict(row)])),
    details("At the limit", limitHeadings, fits.filter(fit => fit.plainDelta0 != null).map(limitRow)),
    details("The multiplicity", fitHeadings, fits.filter(fit => fit.plainDelta0 == null).map(fitRow)),
    details("Fixed order", testHeadings, fixedOrder.map(testRow)));
}

export function findings({ spec, card, fits, means, fixedOrder, points }) {
  if (card) return cardTables(card, fits, fixedOrder);
  if (fits.length && spec.kind === "limit") {
    return el("div", {}, table(limitHeadings, fits.map(limitRow)),
      el("p", { className: "quiet" }, "A shower is NLL accurate only if it also passes the fixed-order tests."));
  }
  if (fits.length) return table(fitHeadings, fits.map(fitRow));
  if (fixedOrder.length) return table(testHeadings, fixedOrder.map(testRow));
  if (means.length) {
    return table(["Shower", "Observable", "αₛ", "Mean", "Error", ...Object.keys(means[0].variations ?? {})],
      means.map(mean => [mean.shower, mean.observable, `${mean.alphaS}`, mean.mean.toPrecision(5), mean.error.toPrecision(2),
        ...Object.values(mean.variations ?? {}).map(varied => varied.toPrecision(4))]));
  }
  if (!points.length) return "No results yet.";
  return table(["Shower", "Observable", "αₛ", "δ", "Error"],
    points.map(point => [point.shower, point.observable, `${point.alphaS}`, point.delta.toFixed(5), point.deltaError.toFixed(5)]));
}
