import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { report } from '../state/notice.js';
import type { OnFiles } from './simple-fields.js';

let receive: OnFiles | undefined;

/** While the calling component is shown, files dropped anywhere on the page go to `onFiles`. */
export function useDrop(onFiles: OnFiles): void {
  useEffect(() => {
    receive = onFiles;
    return () => void (receive === onFiles && (receive = undefined));
  }, [onFiles]);
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[][] = [];
  // They come a hundred at a time.
  for (
    let some;
    (some = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle)))
      .length;
  )
    files.push(...(await Promise.all(some.map(filesIn))));
  return files.flat();
}

/** A folder stands for the files in it. */
async function deliver({ files, items }: DataTransfer): Promise<void> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const all = entries.some(({ isDirectory }) => isDirectory)
    ? (await Promise.all(entries.map(filesIn))).flat()
    : [...files];
  if (!all.length) throw new Error('What was dropped has no files in it.');
  receive?.(...all);
}

/** It takes every dropped file, wanted or not: the browser would leave the page to show it. */
export function DropZone(): JSX.Element | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover' && !!receive);
      if (event.type === 'drop') deliver(event.dataTransfer).catch(report);
    }
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return over ? <div class="drop-zone">Drop it here</div> : null;
}
