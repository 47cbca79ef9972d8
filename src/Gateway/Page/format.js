// Numbers as text.

export function duration(seconds) {
  if (seconds < 99.5) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172800) return `${(seconds / 3600).toFixed(1)} h`;
  return seconds < 6.3e7 ? `${(seconds / 86400).toFixed(1)} days` : `${count(seconds / 3.156e7)} years`;
}

export const count = number => number.toLocaleString("en", { notation: "compact", maximumFractionDigits: 1 });

export const plural = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function progressText(run) {
  if (run.state !== "running") return "";
  return ` · ${Math.floor(100 * run.progress)}%` + (run.secondsLeft == null ? "" : ` · ${duration(run.secondsLeft)} left`);
}

/** Stands for a number that is not known. */
export const unknown = "–";

export const minus = number => `${number}`.replaceAll("-", "−");

/** As one would write it in a spec, with every digit. */
export const plain = number => number !== 0 && (Math.abs(number) >= 1e6 || Math.abs(number) < 1e-4)
  && number.toExponential().length <= `${number}`.length ? number.toExponential().replace("+", "") : `${number}`;

export const signed = (number, decimals) => `${Number(number.toFixed(decimals)) < 0 ? "−" : "+"}${Math.abs(number).toFixed(decimals)}`;

/** The decimals that give an error two digits, so that none is rounded to 0. */
export const decimalsFor = (error, otherwise) => error > 0 ? Math.min(Math.max(1 - Math.floor(Math.log10(error)), 0), 20) : otherwise;

/** An error of 0 means that there were too few events for one. */
export const errorText = (error, decimals, unit = "") => error > 0 ? error.toFixed(Math.max(decimals, decimalsFor(error) - 1)) + unit : unknown;

export function withError(value, error, unit = "") {
  if (value == null) return unknown;
  const decimals = decimalsFor(error);
  return minus(error > 0 ? `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}` : Number(value.toPrecision(5))) + unit;
}
