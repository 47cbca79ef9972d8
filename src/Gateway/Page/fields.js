// The spec's fields as a table, under the editor.
import { card, el, errorLine, show, table } from "./dom.js";
import { choicesOf, fieldsOf, loadSchema } from "./schema.js";

export function fieldTable() {
  const kind = el("select", { id: "fields-kind", onchange: draw }, el("option", { value: "" }, "any"));
  const rows = el("div", { id: "fields" }), errors = errorLine();
  const details = el("details", { ontoggle: draw }, el("summary", {}, "All fields"),
    el("div", { className: "row" }, el("label", { htmlFor: "fields-kind" }, "For the kind"), kind,
      el("div", { className: "actions" }, el("a", { href: "spec.schema.json", target: "_blank" }, "JSON Schema"))),
    errors.node, rows);

  async function draw() {
    try {
      const schema = await loadSchema(), kinds = choicesOf(schema, "kind");
      if (kind.length === 1) kind.append(...kinds.map(name => el("option", {}, name)));
      show(rows, table([
        ["Field", field => el("code", {}, field.name), "key"],
        ["Kinds", field => field.kinds.length === kinds.length ? "all" : field.kinds.join(", "), "text"],
        ["Default", field => field.fallback, "text"],
        ["Values", field => field.values, "text"],
        ["Meaning", field => field.meaning, "text"],
      ], fieldsOf(schema).filter(field => !kind.value || field.kinds.includes(kind.value))));
      errors.report();
    } catch (error) {
      errors.report(error.message);
    }
  }

  return card(details);
}
