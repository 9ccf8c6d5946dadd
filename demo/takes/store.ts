// Takes in the browser's IndexedDB. Each part is stored as it is recorded, so a crash loses only the last.
import { database } from '../files/database.js';

export interface StoredTake {
  version: 1;
  /** When it began, in ms. */
  id: number;
  name: string;
  sampleRate: number;
  frames: number;
  /** What was recorded: the name of one of the lab's sources. */
  source: string;
  /** Whether it has been saved as a file. */
  saved?: boolean;
}

const transact = database('chebyshev-takes', { takes: { keyPath: 'id' }, parts: {} });

const partsOf = (id: number): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

export const listTakes = (): Promise<StoredTake[]> =>
  transact('readonly', (takes) => takes.getAll());

/** With a part, if one is given: one or two channels that end at the take's `frames`. */
export const putTake = (take: StoredTake, part?: Float32Array[]): Promise<unknown> =>
  transact('readwrite', (takes, parts) => {
    if (part) parts.put(part, [take.id, take.frames]);
    return takes.put(take);
  });

export const readParts = (id: number): Promise<Float32Array[][]> =>
  transact('readonly', (_, parts) => parts.getAll(partsOf(id)));

export const deleteTake = (id: number): Promise<unknown> =>
  transact('readwrite', (takes, parts) => {
    parts.delete(partsOf(id));
    return takes.delete(id);
  });
