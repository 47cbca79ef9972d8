// Everything typed into the editor. Each draft has a key of its own, so that no tab writes over another's.
import { lasting, tab } from "./storage.js";

/** The 1 is the version of a draft's record, { text, savedAt }. */
const prefix = "jetrecoil.draft.1.";

const keysIn = store => store.keys().filter(key => key.startsWith(prefix));

function read(key) {
  try {
    const { text, savedAt } = JSON.parse(tab.get(key) ?? lasting.get(key));
    return typeof text === "string" ? { key, text, savedAt } : null;
  } catch {
    return null;
  }
}

/** Newest first. */
const all = () => [...new Set([...keysIn(tab), ...keysIn(lasting)])].map(read).filter(Boolean).sort((a, b) => b.savedAt - a.savedAt);

// The editor's text, and the draft that typing changes. A new tab starts from a copy of the newest draft.
let text = tab.get("draft") ?? all()[0]?.text ?? null;
let ownKey = tab.get("draft-key");

/** Null until something is typed or loaded. */
export const currentText = () => text;

/** The drafts that are not in the editor, each text once. */
export const earlierDrafts = () => [...Map.groupBy(all(), draft => draft.text).values()].map(([newest]) => newest).filter(draft => draft.text !== text);

/** Whether a draft would be gone if this tab were closed. */
export const atRisk = () => keysIn(tab).length > 0;

function remove(key) {
  lasting.remove(key);
  tab.remove(key);
}

export const discard = unwanted => all().filter(draft => draft.text === unwanted).forEach(draft => remove(draft.key));

/** Leaves the current draft as it is. Further typing goes into a new one. */
export function setAside() {
  ownKey = "";
  tab.set("draft-key", "");
}

/** Puts a text that is kept elsewhere into the editor: an example, a run's spec or an earlier draft. */
export function load(other) {
  setAside();
  text = other;
  tab.set("draft", text);
}

export function save(typed) {
  // A duplicated tab starts with the same key.
  if (!ownKey || read(ownKey)?.text !== text) ownKey = prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
  text = typed;
  const record = JSON.stringify({ text, savedAt: Date.now() });
  if (!text.trim()) remove(ownKey);
  else if (lasting.set(ownKey, record)) tab.remove(ownKey);
  else tab.set(ownKey, record);
  tab.set("draft", text);
  tab.set("draft-key", ownKey);
}

// The first release kept its one draft in the session, with no key.
if (ownKey === null && tab.get("draft")) save(text);

addEventListener("storage", event => {
  if (ownKey && event.key === ownKey && event.newValue !== null) save(text);
});
addEventListener("beforeunload", event => {
  if (atRisk()) event.preventDefault();
});
