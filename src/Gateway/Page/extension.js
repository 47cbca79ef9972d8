// The form that lets a finished run go on. It sends only what was changed, and the gateway reads the numbers as in a spec.
import { post } from "./api.js";
import { button, el, errorLine } from "./dom.js";
import { forecast } from "./forecast.js";
import { minus, plain } from "./format.js";
import { choicesOf, fieldsOf } from "./schema.js";

// A control is { field, node, errors, change() }, where change() gives the field's new value, or undefined.

function input(field, label, hint, value, read) {
  const id = `extend-${field}`, errors = errorLine();
  const box = el("input", { id, value, spellcheck: false, autocomplete: "off", autocapitalize: "off", "aria-describedby": `${id}-hint ${id}-error` });
  errors.node.id = `${id}-error`;
  const node = el("div", { className: "field" }, el("label", { htmlFor: id }, label), box, el("small", { id: `${id}-hint`, className: "quiet" }, hint), errors.node);
  return { field, node, errors, change: () => box.value.trim() && box.value !== value ? read(box.value.trim()) : undefined };
}

/** "0,002" stays whole, so that the gateway can name the decimal comma. */
const splitNumbers = text => text.split(/,?\s+|;/).flatMap(word => /^[-−]?\d+,\d+$/.test(word) ? [word] : word.split(",")).filter(Boolean);

function moreNumbers(spec, field, label) {
  const held = [spec[field]].flat();
  const isNew = word => !held.includes(Number(word.replace("−", "-")));
  return input(field, label, `The run has ${held.map(value => minus(plain(value))).join(", ")}.`, "", text => [...held, ...splitNumbers(text).filter(isNew)]);
}

function moreNames(spec, field, label, choices) {
  const held = spec[field], errors = errorLine();
  const boxes = [...new Set([...held, ...choices])].map(value =>
    el("input", { type: "checkbox", value, checked: held.includes(value), disabled: held.includes(value) }));
  errors.node.id = `extend-${field}-error`;
  const node = el("fieldset", { className: "field", "aria-describedby": errors.node.id }, el("legend", {}, label),
    el("div", { className: "choices" }, ...boxes.map(box => el("label", {}, box, box.value))), errors.node);
  const chosen = () => boxes.filter(box => box.checked).map(box => box.value);
  return { field, node, errors, change: () => chosen().length > held.length ? chosen() : undefined };
}

/** The schema has one list of observables for all kinds and processes. */
function suits(observable, { kind, colour, born, sqrtS, lepton }) {
  const ofLeptons = /^(mX|phistar)$/.test(observable), inLab = ofLeptons || /^(yX|ptJet\d)$/.test(observable);
  if (sqrtS) return ofLeptons ? Boolean(lepton) : inLab || /^(ptX|partons|jet-rates)$/.test(observable);
  if (inLab) return false;
  const needsLegs = /^(ptX|beam-.*)$/.test(observable), hasEither = /^([SM][\d.]+|slice|dpsi12|partons)$/.test(observable);
  if (!hasEither && needsLegs !== Boolean(born)) return false;
  if (/^(partons|quarks|durham\d\d|jet-rates|lund-density)$/.test(observable)) return kind === "distributions";
  if (observable === "dpsi12") return kind === "limit" || kind === "report";
  if (observable.startsWith("spin-")) return kind !== "scan";
  if (observable === "slice") return kind === "distributions" || colour === "leading";
  return observable !== "multiplicity" || kind !== "limit";
}

const takesLegs = /^(jet-.*|pan(local|global)(-0\.5)?|dipole)$/;

function controlsFor(spec, schema) {
  const fields = fieldsOf(schema), applies = name => fields.find(field => field.name === name)?.kinds.includes(spec.kind);
  const number = (field, label, otherwise) => input(field, label, spec[field] == null ? otherwise : `Now ${plain(spec[field])}.`, "", text => text);
  const hasVerdicts = applies("tolerance");
  return [
    input("name", "Name", "", spec.name, text => text),
    spec.kind !== "fixed-order" ? number("events", "Events per point", "In place of the precision.")
      : spec.separated && number("events", "Separated events", `Now ${plain(spec.separated.events)}.`),
    hasVerdicts && number("precision", "Precision", "The error wanted on δ(0), in place of events."),
    hasVerdicts && number("maxEvents", "Most events per point", "Caps a run with a precision."),
    hasVerdicts && number("tolerance", "Tolerance", "The largest error of a consistent δ(0)."),
    (spec.kind === "scan" || spec.kind === "distributions") && spec.alphaS && !spec.sqrtS && moreNumbers(spec, "alphaS", "More couplings"),
    spec.kind === "limit" && moreNumbers(spec, "lambda", "More values of λ"),
    moreNames(spec, "showers", "Showers", choicesOf(schema, "showers").filter(name => !spec.pdf || takesLegs.test(name))),
    spec.observables && moreNames(spec, "observables", "Observables", choicesOf(schema, "observables").filter(name => suits(name, spec))),
  ].filter(Boolean);
}

/** A spec has events or a precision, so a change that gives one takes out the other. */
function changedSpec(spec, changes) {
  const displaced = changes.events ? { precision: undefined, maxEvents: undefined } : changes.precision ? { events: undefined } : {};
  return { ...spec, ...displaced, ...changes };
}

/** It calls close(true) once the run goes on, and close(false) if the user gives up. */
export function extensionForm(id, spec, schema, close) {
  const controls = controlsFor(spec, schema), errors = errorLine();
  const submit = errors.action("Extend run", send, { className: "primary", type: "submit" });
  const changes = () => Object.fromEntries(controls.map(control => [control.field, control.change()]).filter(([, value]) => value !== undefined));
  const expected = forecast("Expected CPU time, with what is done", () => JSON.stringify(changedSpec(spec, changes())));

  /** Puts each problem beside its control, and returns those that have none. */
  function place(problems) {
    const controlOf = problem => controls.find(control => control.field === problem.field.match(/^\w*/)[0]);
    for (const control of controls) {
      const own = problems.filter(problem => controlOf(problem) === control);
      control.errors.report(own.map(problem => `${problem.field}: ${problem.message}`).join(" "));
      control.node.querySelectorAll("input:enabled").forEach(box => box.ariaInvalid = `${own.length > 0}`);
    }
    form.querySelector("[aria-invalid=true]")?.focus();
    return problems.filter(problem => !controlOf(problem));
  }

  async function send() {
    const body = JSON.stringify(changes());
    place([]);
    if (body === "{}") throw new Error("Nothing is changed yet.");
    try {
      await post(`runs/${id}/extend`, body);
      close(true);
    } catch (error) {
      if (!error.problems) throw error;
      errors.report(place(error.problems).map(problem => `${problem.field}: ${problem.message}`).join(" "));
    }
  }

  // Enter in a field presses the submit button, which does the work.
  const form = el("form", { className: "card", "aria-labelledby": "extend-title", oninput: () => expected.update(), onsubmit: event => event.preventDefault() },
    el("h2", { id: "extend-title" }, "Extend this run"),
    el("p", { className: "quiet" }, "The run keeps all that it has, and computes only what it lacks. An empty field stays as it is."),
    el("div", { className: "form-fields" }, ...controls.map(control => control.node)), expected.node,
    el("div", { className: "actions" }, submit, button("Close", () => close(false))), errors.node);
  return form;
}
