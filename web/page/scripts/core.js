// Calls the core, which `worker.js` runs.

/** @typedef {{step: string, done: number, total: number, path: string}} Progress */
/** @typedef {{call: (method: string, ...args: unknown[]) => Promise<any>, stop: () => void}} Core */

/** A core that is stopped answers no more, so nothing that waited for it goes on. @type {(onProgress: (progress: Progress) => void) => Core} */
function startCore(onProgress) {
  const script = URL.createObjectURL(new Blob([find("#worker").textContent ?? ""], { type: "text/javascript" }));
  const worker = new Worker(script);
  /** In the order of the calls. @type {{resolve: (result: unknown) => void, reject: (error: Error) => void}[]} */
  const waiting = [];
  worker.onmessage = ({ data }) => {
    if (data.progress) onProgress(data.progress);
    else if ("error" in data) waiting.shift()?.reject(new Error(data.error));
    else waiting.shift()?.resolve(data.result);
  };
  worker.onerror = () => waiting.splice(0).forEach(({ reject }) => reject(new Error("this browser cannot run the page")));
  /** @type {Core["call"]} */
  const send = (method, ...args) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage({ method, args });
    });
  const started = send("start", find("#core").textContent);
  // The first real call reports a failure to start.
  started.catch(() => {});
  return { call: (method, ...args) => started.then(() => send(method, ...args)), stop: () => worker.terminate() };
}
