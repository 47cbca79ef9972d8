// Small builders. Strings always become text nodes, so nothing from a run is ever parsed as HTML.

export function el(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (/^(aria-|data-|role$)/.test(name)) node.setAttribute(name, value);
    else node[name] = value;
  }
  node.append(...children);
  return node;
}

export const button = (label, onclick, properties = {}) => el("button", { type: "button", onclick, ...properties }, label);

export const card = (...children) => el("section", { className: "card" }, ...children);

const symbols = {
  queued: "○", running: "▶", completed: "✓", failed: "✕", cancelled: "■", partial: "◐",
  consistent: "●", tension: "◆", inconsistent: "■", inconclusive: "△", pass: "✓", fail: "✕",
};

/** A state or a verdict, told by shape and word as well as by colour. */
export const mark = (word, text = word) => el("span", { className: `mark ${word}` }, el("span", { "aria-hidden": "true" }, `${symbols[word]} `), text);

/**
 * A column is [heading, cell of a row, class]. On a phone each row is folded: cells of the classes "key" and "verdict"
 * come first, and the others follow with their headings.
 */
export const table = (columns, rows) => el("div", { className: "scroll" }, el("table", {},
  el("thead", {}, el("tr", {}, ...columns.map(([heading]) => el("th", { scope: "col" }, heading)))),
  el("tbody", {}, ...rows.map(row => el("tr", {}, ...columns.map(([heading, cell, className = "value"]) =>
    el("td", { className, "data-heading": heading }, cell(row))))))));

const warningsUnfolded = 3;

export function warningList(texts) {
  const notes = texts.map(text => el("p", { className: "notice" }, `⚠ ${text}`)), rest = notes.splice(warningsUnfolded);
  return rest.length > 1 ? [...notes, el("details", {}, el("summary", {}, `${rest.length} more warnings`), ...rest)] : [...notes, ...rest];
}

/** Replaces content only if it has changed, so that polling disturbs neither a selection nor a screen reader. */
export function show(node, ...children) {
  const fresh = el("div", {}, ...children);
  if (fresh.textContent === node.textContent) return;
  // What the reader has unfolded stays open.
  const before = node.querySelectorAll("details");
  fresh.querySelectorAll("details").forEach((section, i) => section.open = before[i]?.open ?? false);
  node.replaceChildren(...fresh.childNodes);
}

/** The place for the errors of the controls beside it. Its buttons ignore a second press while they work. */
export function errorLine() {
  const node = el("p", { className: "error", role: "alert" });
  const report = message => show(node, message ? `✕ ${message}` : "");

  function action(label, work, properties) {
    const control = button(label, async () => {
      if (control.ariaBusy) return;
      control.ariaBusy = "true";
      report();
      try {
        await work();
      } catch (error) {
        report(error.message);
      } finally {
        control.ariaBusy = null;
      }
    }, properties);
    return control;
  }

  return { node, report, action };
}

/** Shows a dialog until it is closed, or until the page goes to another view. */
export async function openDialog(dialog) {
  const close = () => dialog.close();
  document.body.append(dialog);
  addEventListener("hashchange", close);
  dialog.showModal();
  await new Promise(resolve => dialog.onclose = resolve);
  removeEventListener("hashchange", close);
  dialog.remove();
}

/** Asks the page not to wait for its next poll. */
export const refreshNow = () => dispatchEvent(new Event("refresh"));
