// Lists the files that were dropped or chosen. None is read here.

/** @typedef {{path: string, file: File}} Dropped The path starts at what was dropped. */

/** @type {(folder: FileSystemDirectoryEntry) => Promise<FileSystemEntry[]>} */
async function entriesOf(folder) {
  const [reader, entries] = [folder.createReader(), /** @type {FileSystemEntry[]} */ ([])];
  /** @type {() => Promise<FileSystemEntry[]>} */
  const readMore = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let more = await readMore(); more.length; more = await readMore()) entries.push(...more);
  return entries;
}

/** @type {(entry: FileSystemEntry) => Promise<Dropped[]>} */
async function filesUnder(entry) {
  if (entry.name === ".git") return [];
  if (entry.isDirectory) return (await Promise.all((await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry))).map(filesUnder))).flat();
  const path = entry.fullPath.replace(/^\//, "");
  // A broken link has no file.
  return new Promise((resolve) => /** @type {FileSystemFileEntry} */ (entry).file((file) => resolve([{ path, file }]), () => resolve([])));
}

/** In a page that is opened from disk, Chromium lets a folder be read only by its handle. @type {(handle: any, path: string) => Promise<Dropped[]>} */
async function filesUnderHandle(handle, path) {
  if (handle.kind === "file") return handle.getFile().then((/** @type {File} */ file) => [{ path, file }], () => []);
  const lists = [];
  for await (const [name, inside] of handle.entries()) lists.push(name === ".git" ? [] : filesUnderHandle(inside, `${path}/${name}`));
  return (await Promise.all(lists)).flat();
}

/** @type {(file: File) => Dropped} */
const chosen = (file) => ({ path: file.webkitRelativePath || file.name, file });

/** The browser empties the transfer after the event, so all its items are taken before anything is awaited. */
/** @type {(transfer: DataTransfer) => Promise<Dropped[]>} */
async function droppedFiles(transfer) {
  const lists = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return file ? [chosen(file)] : [];
    const handle = /** @type {any} */ (item).getAsFileSystemHandle?.();
    return filesUnder(entry).catch(async (error) => (handle ? filesUnderHandle(await handle, entry.name) : Promise.reject(error)));
  });
  return (await Promise.all(lists)).flat();
}

/** @type {(take: (files: Dropped[] | Promise<Dropped[]>) => void) => void} */
function listenForFiles(take) {
  for (const input of [control("#files"), control("#folder")]) {
    input.addEventListener("change", () => {
      take([...(input.files ?? [])].map(chosen));
      // Otherwise the same file could not be chosen again after a new export.
      input.value = "";
    });
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("is-dragging", type === "dragover");
      if (type === "drop") take(droppedFiles(event.dataTransfer));
    });
  }
}
