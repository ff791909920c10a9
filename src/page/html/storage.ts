import { waitForEvent } from "../util/wait-for-event.ts";
import { intercept } from "./window/intercept.ts";
import type { SceneWindow } from "./window/scene-window.ts";

/** A `Storage` that lives in memory. As in the browser's own, an item is also a property. */
function memoryStorage(view: SceneWindow): object {
  const items = new Map<string, string>();
  const methods = {
    get length() {
      return items.size;
    },
    key: (index: number) => [...items.keys()][index] ?? null,
    getItem: (key: unknown) => items.get(String(key)) ?? null,
    setItem: (key: unknown, value: unknown) => void items.set(String(key), String(value)),
    removeItem: (key: unknown) => void items.delete(String(key)),
    clear: () => items.clear(),
  };
  return new Proxy(Object.create(view.Storage.prototype), {
    get: (_, key) => (key in methods ? Reflect.get(methods, key) : items.get(String(key))),
    set: (_, key, value) => Boolean(items.set(String(key), String(value))),
    has: (_, key) => key in methods || items.has(String(key)),
    deleteProperty: (_, key) => items.delete(String(key)) || true,
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      items.has(String(key))
        ? { value: items.get(String(key)), writable: true, enumerable: true, configurable: true }
        : undefined,
  });
}

function keepCookiesInMemory(view: SceneWindow): void {
  const cookies = new Map<string, string>();
  Object.defineProperty(view.Document.prototype, "cookie", {
    get: () => [...cookies.values()].join("; "),
    set: (text: unknown) => {
      const [pair = "", ...attributes] = String(text).split(/\s*;\s*/);
      const attribute = (name: string): string =>
        attributes.find((one) => one.toLowerCase().startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
      const maxAge = attribute("max-age");
      const expired = maxAge ? Number(maxAge) <= 0 : Date.parse(attribute("expires")) <= view.Date.now();
      const name = pair.slice(0, Math.max(0, pair.indexOf("="))).trim();
      if (expired) cookies.delete(name);
      else cookies.set(name, pair.trim());
    },
  });
}

/** Gives a window's databases names that no other window has. Returns a function that deletes them. */
function renameDatabases(view: SceneWindow, track: (work: unknown) => void): () => void {
  const prefix = `${crypto.getRandomValues(new Uint32Array(4)).join("-")}/`;
  const names = new Set<string>();
  for (const method of ["open", "deleteDatabase"])
    intercept(view.IDBFactory.prototype, method, (call, [name, ...rest]) => {
      names.add(prefix + name);
      const request = call(prefix + name, ...rest);
      if (request instanceof view.IDBRequest) track(waitForEvent(request, "success", "error", "blocked"));
      return request;
    });
  intercept(view.IDBDatabase.prototype, "transaction", (call, values) => {
    const transaction = call(...values);
    if (transaction instanceof view.IDBTransaction) track(waitForEvent(transaction, "complete", "abort"));
    return transaction;
  });
  const realName = Object.getOwnPropertyDescriptor(view.IDBDatabase.prototype, "name");
  Object.defineProperty(view.IDBDatabase.prototype, "name", {
    get(this: IDBDatabase) {
      return realName?.get?.call(this).slice(prefix.length);
    },
  });
  view.IDBFactory.prototype.databases = () => {
    const own = indexedDB
      .databases()
      .then((all) =>
        all.flatMap(({ name = "", version }) => (names.has(name) ? { name: name.slice(prefix.length), version } : [])),
      );
    track(own);
    return own;
  };
  return () => {
    for (const name of names) indexedDB.deleteDatabase(name);
  };
}

/**
 * Gives a window storage of its own, which starts empty. All scenes have one origin, so they would otherwise share the
 * browser's. `track` is given the work that must end before time moves on. Returns a function that frees the storage.
 */
export function isolateStorage(view: SceneWindow, track: (work: unknown) => void): () => void {
  for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(view, name, { value: memoryStorage(view) });
  keepCookiesInMemory(view);
  // Pages test for these before they use them, since an insecure origin lacks them too.
  for (const name of ["caches", "cookieStore"]) Reflect.deleteProperty(view, name);
  for (const name of ["storage", "storageBuckets"]) Reflect.deleteProperty(view.Navigator.prototype, name);
  return renameDatabases(view, track);
}
