import type { IWorkbookData } from "@univerjs/presets";

/** Version 1: Univer's snapshot of the workbook, and the pane's settings by their keys. */
export interface Work {
  readonly workbook: IWorkbookData;
  readonly settings: Readonly<Record<string, string>>;
}

export interface WorkStore {
  /** What was kept, if there is any that can be opened. */
  readonly work?: Work;
  /** Why this page will not save. What is stored then stays as it is. */
  readonly refusal?: string;
  save(work: Work): Promise<void>;
  clear(): Promise<void>;
}

const VERSION = 1;
const [DATABASE, TABLE] = ["tailsheet-playground", "work"];
/** After a reload, the page before may hold its lock for a moment. */
const LOCK_PATIENCE_MILLISECONDS = 1500;

/** The work that this browser keeps under a key. Prices pass the few megabytes of localStorage, so it is in IndexedDB. */
export async function openStore(key: string): Promise<WorkStore> {
  const idle = async (): Promise<void> => {};
  const database = await openDatabase().catch(() => undefined);
  if (!database) return { refusal: "This browser does not let the page save.", save: idle, clear: idle };

  const change = (action: (table: IDBObjectStore) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      const transaction = database.transaction(TABLE, "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      action(transaction.objectStore(TABLE));
      // At once, since the page may be closing.
      transaction.commit();
    });
  const isAlone = await holdLock(`${DATABASE}-${key}`);
  const stored: unknown = await resultOf(database.transaction(TABLE).objectStore(TABLE).get(key));
  const { work, refusal = isAlone ? undefined : "Another tab has the playground open, so this one is not saved." } =
    readWork(stored);
  return {
    work,
    refusal,
    save: refusal ? idle : (next) => change((table) => table.put(JSON.stringify({ version: VERSION, ...next }), key)),
    clear: () => change((table) => table.delete(key)),
  };
}

export function readWork(stored: unknown): Pick<WorkStore, "work" | "refusal"> {
  if (stored === undefined) return {};
  const kept = "It is kept as it is, and this page is not saved until you start again.";
  try {
    const { version, workbook, settings } = JSON.parse(String(stored));
    if (version > VERSION) return { refusal: `Your saved work is from a newer Tailsheet. ${kept}` };
    if (version === VERSION && Object.keys(workbook.sheets).length > 0)
      return { work: { workbook, settings: { ...settings } } };
  } catch {
    // As for any other content that is not understood.
  }
  return { refusal: `Your saved work could not be read. ${kept}` };
}

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  return resultOf(request);
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Whether this page has the lock, which it then keeps. Two tabs would each write over the other's work. */
function holdLock(name: string): Promise<boolean> {
  if (!navigator.locks) return Promise.resolve(true);
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(LOCK_PATIENCE_MILLISECONDS);
    navigator.locks.request(name, { signal }, () => new Promise(() => resolve(true))).catch(() => resolve(false));
  });
}
