// Runs the core off the main thread. The script that binds it, `wasm_bindgen`, is put before this one.

/** @type {any} */
const core = /** @type {any} */ (wasm_bindgen);
/** The files that the project was opened with. @type {File[]} */
let files = [];
/** @type {any} */
let project = null;

// The core calls these two.

/** @type {(index: number, length: number) => Uint8Array} */
function readFile(index, length) {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(files[index].slice(0, length)));
}

/** @type {(step: string, done: number, total: number, path: string) => void} */
function reportProgress(step, done, total, path) {
  postMessage({ progress: { step, done, total, path } });
}

/** What the page can ask for. @type {Record<string, (...args: any[]) => unknown>} */
const methods = {
  /** @type {(packed: string) => Promise<void>} */
  async start(packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const unpacked = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
    await core({ module_or_path: await unpacked.arrayBuffer() });
  },
  /** @type {(dropped: {path: string, file: File}[], takesSources: boolean) => unknown} */
  open(dropped, takesSources) {
    files = dropped.map(({ file }) => file);
    project = new core.Project(JSON.stringify(dropped.map(({ path, file }) => [path, file.size])), takesSources);
    return JSON.parse(project.check());
  },
  plan: (...args) => JSON.parse(project.plan(...args)),
  setText: (...args) => JSON.parse(project.setText(...args)),
  download(...args) {
    const download = project.download(...args);
    const result = { content: new Blob([download.bytes]), failures: download.failures };
    download.free();
    return result;
  },
};

let lastCall = Promise.resolve();

// Calls are answered one after another.
onmessage = ({ data: { method, args } }) => {
  lastCall = lastCall.then(async () => {
    try {
      postMessage({ result: await methods[method](...args) });
    } catch (error) {
      const hasCrashed = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
      const message = error instanceof Error ? error.message : String(error);
      postMessage({ error: hasCrashed ? `the work stopped, perhaps for lack of memory (${message}); try fewer files at a time` : message });
    }
  });
};
