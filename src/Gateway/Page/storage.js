// The browser's stores. Any of them may be full or forbidden, so none of these functions throws.

function guarded(open) {
  function attempt(work, otherwise) {
    try {
      return work(open());
    } catch {
      return otherwise;
    }
  }

  return {
    keys: () => attempt(store => Object.keys(store), []),
    get: key => attempt(store => store.getItem(key), null),
    set: (key, value) => attempt(store => { store.setItem(key, value); return true; }, false),
    remove: key => attempt(store => store.removeItem(key)),
  };
}

/** Shared by all tabs, and kept when they close. */
export const lasting = guarded(() => localStorage);

export const session = guarded(() => sessionStorage);

const remembered = new Map(history.state?.remembered);

/** The history's entry outlives a reload even where site data is blocked. */
function copyToHistory() {
  try {
    if (remembered.size || history.state) history.replaceState({ remembered: [...remembered] }, "");
  } catch {
    // Browsers limit how often this is done. The next change makes up for it.
  }
}
addEventListener("hashchange", copyToHistory);

/** This tab's own store, which never refuses: what the session's does not take is kept in memory. */
export const tab = {
  keys: () => [...remembered.keys(), ...session.keys()],
  get: key => remembered.get(key) ?? session.get(key),
  set(key, value) {
    if (session.set(key, value)) remembered.delete(key);
    else remembered.set(key, value);
    copyToHistory();
  },
  remove(key) {
    session.remove(key);
    if (remembered.delete(key)) copyToHistory();
  },
};
