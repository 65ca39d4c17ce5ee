import type { Reply, Request } from "./messages";

/** Start up, say so, and then answer each request. */
export async function serve(start: () => Promise<(request: Request) => Reply>) {
  const fail = (what: string, error: unknown) => {
    console.error(error);
    const cause = String(error).trim().split("\n").pop();
    postMessage({ error: `${what}: ${cause}`, fatal: true } satisfies Reply);
  };
  try {
    const answer = await start();
    self.onmessage = ({ data }) => {
      try {
        postMessage(answer(data));
      } catch (error) {
        fail("Tollens failed on this input", error);
      }
    };
    postMessage({} satisfies Reply);
  } catch (error) {
    fail("Tollens could not start", error);
  }
}
