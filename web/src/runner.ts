/** A worker and the queue of requests that wait for it. */
import type { Fields, Reply } from "./workers/messages";

/** How long work may go on after it was asked to stop, before its worker is ended by force. */
const GRACE_MILLISECONDS = { stopped: 700, outdated: 3000 };

export const STOPPED = "Stopped.";

type Job = { name: string; fields: Fields; settle: (reply: Reply) => void };

export class Runner {
  isReady = false;
  private worker?: Worker;
  private waiting: Job[] = [];
  private running?: { job: Job; permit: string };

  constructor(private script: string) {}

  start() {
    if (this.worker) return;
    this.worker = new Worker(this.script, { type: "module" });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = () =>
      this.receive({ error: `Tollens could not start: ${this.script} did not load.`, fatal: true });
  }

  /** The worker's reply. If `signal` is aborted first, the work is dropped or stopped. */
  call(name: string, fields: Fields, signal?: AbortSignal): Promise<Reply> {
    return new Promise((settle) => {
      const job = { name, fields, settle };
      signal?.addEventListener("abort", () => this.cancel(job, GRACE_MILLISECONDS.outdated));
      this.waiting.push(job);
      this.advance();
    });
  }

  stop() {
    for (const job of [...this.waiting, this.running?.job]) {
      if (job) this.cancel(job, GRACE_MILLISECONDS.stopped);
    }
  }

  /** As `stop`, but the work in hand may still reply with what it has done. */
  interrupt() {
    for (const job of this.waiting.splice(0)) job.settle({ error: STOPPED });
    if (this.running) this.halt(this.running.job, GRACE_MILLISECONDS.stopped);
  }

  private cancel(job: Job, grace: number) {
    job.settle({ error: STOPPED });
    this.waiting = this.waiting.filter((other) => other !== job);
    this.halt(job, grace);
  }

  private halt(job: Job, grace: number) {
    if (this.running?.job !== job) return;
    URL.revokeObjectURL(this.running.permit);
    setTimeout(() => {
      if (this.running?.job !== job) return;
      this.receive({ error: STOPPED, fatal: true });
      this.start();
    }, grace);
  }

  private receive(reply: Reply) {
    if (this.running) {
      URL.revokeObjectURL(this.running.permit);
      this.running.job.settle(reply);
      this.running = undefined;
    } else if (reply.fatal) {
      for (const job of this.waiting.splice(0)) job.settle(reply);
    }
    this.isReady = !reply.fatal;
    if (reply.fatal) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.advance();
  }

  private advance() {
    const job = this.waiting[0];
    if (job) this.start();
    if (!job || !this.isReady || this.running) return;
    this.waiting.shift();
    this.running = { job, permit: URL.createObjectURL(new Blob(["go on"])) };
    this.worker?.postMessage({ name: job.name, fields: job.fields, permit: this.running.permit });
  }
}
