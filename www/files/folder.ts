// Lists the files in a dropped folder that a build may be read from. The core chooses among them.

export interface FolderFile {
  /** From the folder's top, with `/` in it. */
  path: string;
  file: File;
}

/** A build folder holds far more objects than these, and each file that is listed costs a call to the browser. */
const MAY_BE_READ = /(ninja_log|\.(ninja|dd|json|html|dot))$/;
const SKIPPED_FOLDERS = ["node_modules", ".git"];
const MAX_ENTRIES = 500_000;

/** It must be called while the drop is handled. */
export function droppedFolders({ items }: DataTransfer): FileSystemDirectoryEntry[] {
  const entries = [...items].map((item) => item.webkitGetAsEntry());
  return entries.filter((entry): entry is FileSystemDirectoryEntry => Boolean(entry?.isDirectory));
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const [reader, all] = [folder.createReader(), [] as FileSystemEntry[]];
  for (;;) {
    // A folder that cannot be read holds no build of the user's.
    const batch = await new Promise<FileSystemEntry[]>((resolve) =>
      reader.readEntries(resolve, () => resolve([])),
    );
    if (batch.length === 0) return all;
    all.push(...batch);
  }
}

export async function listFolder(top: FileSystemDirectoryEntry): Promise<FolderFile[]> {
  const [found, entries] = [[] as FolderFile[], await entriesOf(top)];
  for (const entry of entries) {
    if (entries.length > MAX_ENTRIES)
      throw new Error(`${top.name} holds too many files; drop the build's own folder`);
    if (entry.isDirectory && !SKIPPED_FOLDERS.includes(entry.name)) {
      for (const inner of await entriesOf(entry as FileSystemDirectoryEntry)) entries.push(inner);
    } else if (entry.isFile && MAY_BE_READ.test(entry.name)) {
      const file = await new Promise<File | undefined>((resolve) =>
        (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)),
      );
      if (file) found.push({ path: entry.fullPath.slice(top.fullPath.length + 1), file });
    }
  }
  return found;
}
