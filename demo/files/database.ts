/** Resolves to the result of the request that `work` returns, once all that it did is stored. */
type Transact = <Result>(
  mode: IDBTransactionMode,
  work: (...stores: IDBObjectStore[]) => IDBRequest<Result>,
) => Promise<Result>;

/** An IndexedDB database with these stores. It is opened when it is first used. */
export function database(name: string, stores: Record<string, IDBObjectStoreParameters>): Transact {
  let opening: Promise<IDBDatabase> | undefined;
  const open = (): Promise<IDBDatabase> =>
    (opening ??= new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(name, 1);
      request.onupgradeneeded = () => {
        for (const [store, options] of Object.entries(stores))
          request.result.createObjectStore(store, options);
      };
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    }));
  const names = Object.keys(stores);
  return async (mode, work) => {
    const transaction = (await open()).transaction(names, mode);
    const request = work(...names.map((store) => transaction.objectStore(store)));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  };
}
