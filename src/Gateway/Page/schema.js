// What the spec's JSON Schema says of each field, in words.
import { json } from "./api.js";
import { plain } from "./format.js";

let cached;
export const loadSchema = async () => cached ??= await json("/spec.schema.json");

/** A node with what its $ref points to. */
function resolve(schema, { $ref, ...own }) {
  return $ref ? { ...resolve(schema, $ref.split("/").slice(1).reduce((node, step) => node[step], schema)), ...own } : own;
}

/** The forms that a value may take. */
function formsOf(schema, node) {
  const resolved = resolve(schema, node), choices = resolved.anyOf ?? resolved.oneOf;
  return choices ? choices.flatMap(choice => formsOf(schema, choice)) : [resolved];
}

export const choicesOf = (schema, field) => formsOf(schema, schema.properties[field]).flatMap(form => form.enum ?? []);

/** The largest 64-bit integer is the one bound that a double cannot hold. */
const bound = number => number === 2 ** 63 ? "2⁶³ − 1" : plain(number);

function range(form) {
  const limits = [["minimum", "from"], ["exclusiveMinimum", "over"], ["maximum", "up to"], ["exclusiveMaximum", "under"]]
    .filter(([key]) => key in form).map(([key, word]) => `${word} ${bound(form[key])}`);
  return `${form.type === "integer" ? "a whole number" : "a number"} ${limits.join(", ")}`.trim();
}

function valuesOf(schema, node) {
  return formsOf(schema, node).reduce((before, form) =>
    (before && `${before}; or `) + (form.type === "array" ? listWords(schema, form, before) : wordsFor(schema, form)), "");
}

/** A list of the values that were just named does not name them again. */
function listWords(schema, { items = {}, minItems, maxItems }, before) {
  const length = maxItems ? ` of ${minItems > 1 ? `${minItems} to` : "up to"} ${maxItems}` : "", item = valuesOf(schema, items);
  return item === before ? `a list${length}` : `a list${length}, each ${item}`;
}

function wordsFor(schema, form) {
  if (form.enum) return form.enum.join(", ");
  if (form.type === "number" || form.type === "integer") return range(form);
  if (form.type === "boolean") return "true, false";
  if (form.type === "string") return form.maxLength ? `text of up to ${form.maxLength} characters` : "text";
  if (form.properties) {
    return `{${Object.entries(form.properties).map(([name, part]) => part.enum ? `${name}: ${part.enum.join(" or ")}` : name).join(", ")}}`;
  }
  return form.additionalProperties ? `for each name, ${valuesOf(schema, form.additionalProperties)}` : "any value";
}

/** A description names its kinds at its start, as in "Scans and limits: …", or ends with "Not at fixed order." */
function splitKinds(description, kinds) {
  const named = text => kinds.filter(kind => text.toLowerCase().replaceAll("fixed order", "fixed-order").includes(kind));
  const [, before = "", after] = description.match(/^([^.:]+): (.+)$/s) ?? [];
  if (named(before).length) return [named(before), after.replace(/^[a-z]+\b(?!\()/, word => word[0].toUpperCase() + word.slice(1))];
  const [, meaning, excluded = ""] = description.match(/^(.*?) ?Not (?:at|for|in) ([^.]+)\.$/s) ?? [];
  return named(excluded).length ? [kinds.filter(kind => !named(excluded).includes(kind)), meaning] : [null, description];
}

/** The mappings that a value may be or hold, if their fields are described. */
const partsOf = (schema, node) => formsOf(schema, node).flatMap(form => form.items ? partsOf(schema, form.items) : [form])
  .filter(form => Object.values(form.properties ?? {}).some(part => part.description));

/** One row for each field, with those inside others named as the errors name them: window.below. */
export function fieldsOf(schema) {
  const allKinds = choicesOf(schema, "kind");

  function rows(parent, prefix, parentKinds) {
    return Object.entries(parent.properties).filter(([name]) => !name.startsWith("$")).flatMap(([name, node]) => {
      const field = resolve(schema, node), [ownKinds, meaning] = splitKinds(field.description ?? "", allKinds), kinds = ownKinds ?? parentKinds;
      const fallback = [field.default ?? []].flat().map(value => typeof value === "number" ? plain(value) : `${value}`).join(", ");
      const row = { name: prefix + name, kinds, fallback: parent.required?.includes(name) ? "required" : fallback, values: valuesOf(schema, field), meaning };
      // A range's min, max and count stand among the values.
      const inner = partsOf(schema, field).find(part => !part.properties.count);
      return [row, ...inner ? rows(inner, `${row.name}.`, kinds) : []];
    });
  }

  return rows(schema, "", allKinds);
}
