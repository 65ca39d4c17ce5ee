/** Runs Tollens in Pyodide. Every request goes to `web/glue/calls.py`. */
import { type Lockfile, loadPyodide } from "pyodide";
import { serve } from "./serve";

declare const PYODIDE_LOCK: Lockfile;

const SIGINT = 2;
const POLL_MILLISECONDS = 100;
const UNPACK = `
import compression.zstd, io, zipfile
lambda data: zipfile.ZipFile(io.BytesIO(compression.zstd.decompress(data.to_bytes()))).extractall()
`;
const here = new URL(".", import.meta.url).href;

let permit = "";
let nextPoll = 0;

/**
 * Python reads this many times a second, and takes SIGINT as Ctrl-C. A busy worker hears no
 * message, and shared memory needs headers that a static host may not send. But a worker can still
 * try to read a blob, which fails once the page has revoked it.
 */
const signals = {
  get 0() {
    if (!permit || Date.now() < nextPoll) return 0;
    try {
      const request = new XMLHttpRequest();
      request.open("GET", permit, false);
      request.send();
      return 0;
    } catch {
      return SIGINT;
    } finally {
      nextPoll = Date.now() + POLL_MILLISECONDS;
    }
  },
  set 0(_) {},
};

/** Pyodide waits for ever if a download fails, or if the host does not know WebAssembly's type. */
const failedDownload = new Promise<never>((_, reject) => {
  const plainFetch = fetch;
  self.fetch = async (address, options) => {
    const response = await plainFetch(address, options).catch(() => Response.error());
    if (!response.ok) reject(`${address} did not download.`);
    const headers = { "Content-Type": "application/wasm" };
    const isMistyped = response.headers.get("Content-Type") !== headers["Content-Type"];
    return `${address}`.endsWith(".wasm") && isMistyped
      ? new Response(response.body, { headers })
      : response;
  };
});

async function load() {
  const packages = fetch(`${here}tollens.zip.zst`).then((response) => response.arrayBuffer());
  const runtime = import(`${here}pyodide.asm.js`);
  const python = await loadPyodide({
    indexURL: here,
    packageBaseUrl: here,
    lockFileContents: PYODIDE_LOCK,
    createPyodideModule: async (settings) => (await runtime).default(settings),
  });
  python.runPython(UNPACK)(await packages);
  return python;
}

serve(async () => {
  const python = await Promise.race([load(), failedDownload]);
  const { respond, allow_stopping } = python.pyimport("web.glue.calls");
  allow_stopping();
  python.setInterruptBuffer(signals as unknown as Int32Array);
  return (request) => {
    permit = request.permit;
    nextPoll = Date.now() + POLL_MILLISECONDS;
    return JSON.parse(respond(request.name, JSON.stringify(request.fields)));
  };
});
