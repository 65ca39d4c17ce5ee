/** The two workers, and a hook that keeps a component in step with a call to one of them. */
import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { Runner } from "./runner";
import type { Fields } from "./workers/messages";

export const assets = new URL(".", (document.currentScript as HTMLScriptElement).src).href;
export const python = new Runner(`${assets}python.js`);
export const graphviz = new Runner(`${assets}graphviz.js`);

export function stopAll() {
  python.stop();
  graphviz.stop();
}

/** A count of the times that the user has asked again. Each one repeats every call. */
export const Attempt = createContext(0);

/** While `pending`, the `value` and the `error` are those of the call before. */
export type Outcome<Value> = { value?: Value; error?: string; pending: boolean };

export function useCall<Value>(name: string, fields: Fields, runner = python): Outcome<Value> {
  const [last, setLast] = useState<{ key?: string; value?: Value; error?: string }>({});
  const attempt = useContext(Attempt);
  const request = JSON.stringify(fields);
  const key = `${name} ${attempt} ${request}`;
  useLayoutEffect(() => {
    const outdated = new AbortController();
    runner.call(name, JSON.parse(request), outdated.signal).then(({ value, error }) => {
      if (!outdated.signal.aborted) setLast({ key, value: value as Value, error });
    });
    return () => outdated.abort();
  }, [key, name, request, runner]);
  return { value: last.value, error: last.error, pending: last.key !== key };
}
