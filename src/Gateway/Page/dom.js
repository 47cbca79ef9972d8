// Small builders. Strings always become text nodes, so nothing from a run is ever parsed as HTML.

export function el(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("aria-") || name === "role") node.setAttribute(name, value);
    else node[name] = value;
  }
  node.append(...children);
  return node;
}

const symbols = {
  queued: "○", running: "▶", completed: "✓", failed: "✕", cancelled: "■",
  consistent: "●", tension: "◆", inconsistent: "■", inconclusive: "△", pass: "✓", fail: "✕",
};

/** A state or a verdict, told by shape and word as well as by colour. */
export const mark = word => el("span", { className: `mark ${word}` }, el("span", { "aria-hidden": "true" }, `${symbols[word]} `), word);

export const table = (headings, rows) => el("table", {},
  el("thead", {}, el("tr", {}, ...headings.map(heading => el("th", { scope: "col" }, heading)))),
  el("tbody", {}, ...rows.map(cells => el("tr", {}, ...cells.map(cell => el("td", {}, cell))))));

/** Replaces content only if it has changed, so that polling disturbs neither a selection nor a screen reader. */
export function show(node, ...children) {
  const fresh = el("div", {}, ...children);
  if (fresh.textContent === node.textContent) return;
  // What the reader has unfolded stays open.
  const before = node.querySelectorAll("details");
  fresh.querySelectorAll("details").forEach((section, i) => section.open = before[i]?.open ?? false);
  node.replaceChildren(...fresh.childNodes);
}

export function duration(seconds) {
  if (seconds < 99.5) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86400).toFixed(1)} days`;
}

export const count = number => number.toLocaleString("en", { notation: "compact", maximumFractionDigits: 1 });

export function progressText(run) {
  if (run.state !== "running") return "";
  return ` · ${Math.floor(100 * run.progress)}%` + (run.secondsLeft == null ? "" : ` · ${duration(run.secondsLeft)} left`);
}
