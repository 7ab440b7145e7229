// The copies of unsaved text in this browser's storage, and which of them belong to an editor that is open.
export const prefix = "unsaved:";
const keptForMilliseconds = 30 * 24 * 60 * 60 * 1000;

// A browser may forbid storage or run out of it. The editor and its warning work all the same.
export function attempt(useStorage) {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}

export function writeCopy(key, copy) {
  attempt(() => localStorage.setItem(key, JSON.stringify(copy)));
}

export function readCopy(key) {
  return attempt(() => JSON.parse(localStorage.getItem(key)));
}

export function removeCopy(key) {
  attempt(() => localStorage.removeItem(key));
}

// On the way, it removes anyone's copy that is too old or cannot be read.
export function readCopiesOf(user) {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const copies = [];
  for (const key of keys.filter((key) => key.startsWith(prefix))) {
    const copy = readCopy(key);
    const isUsable = copy?.values && Date.now() - copy.time < keptForMilliseconds;
    if (!isUsable) {
      removeCopy(key);
    } else if (copy.user === user) {
      copies.push({ ...copy, key });
    }
  }
  return copies;
}

// An open editor holds a Web Lock with its copy's name. The browser frees it even if the tab crashes.
// Browsers have these locks only over HTTPS and on localhost.
export function markAsOpen(key) {
  const closed = new Promise((resolve) => addEventListener("pagehide", resolve, { once: true }));
  navigator.locks?.request(key, { mode: "shared" }, () => closed).catch(() => {});
}

export async function readOpenKeys() {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return locks?.held.map((lock) => lock.name) ?? [];
}
