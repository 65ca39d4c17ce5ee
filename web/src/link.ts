/** The page's whole state, which lives in the address after the `#`. */
import { useCallback, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Fields } from "./workers/messages";

export type { Fields };

/** Sets some fields. An empty one is dropped. If `undoable`, Back returns to the state before. */
export type Change = (fields: Fields | ((now: Fields) => Fields), undoable?: boolean) => void;
export type Linked = { state: Fields; change: Change };

/** Browsers limit how often a page may rewrite its address. */
const WRITE_MILLISECONDS = 350;

export function linkedNow(): Fields {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** An empty `kb` is kept, because a link with no KB and no query opens the first example. */
export function address(state: Fields): string {
  const fields = Object.entries(state).filter(([name, value]) => value || name === "kb");
  const hash = new URLSearchParams(fields).toString().replaceAll("+", "%20");
  return new URL(hash ? `#${hash}` : "", location.href).href;
}

export function pick(state: Fields, ...names: string[]): Fields {
  return Object.fromEntries(names.map((name) => [name, state[name] ?? ""]));
}

/** The state in which this tab left the page, which is now `state` if given. It is read once. */
function left(state?: Fields): Fields | null {
  const key = `tollens-state ${new URL(".", location.href).pathname}`;
  try {
    const saved = sessionStorage.getItem(key);
    if (state) sessionStorage.setItem(key, JSON.stringify(state));
    else sessionStorage.removeItem(key);
    return JSON.parse(saved ?? "null");
  } catch {
    return null; // Storage may be forbidden, or full.
  }
}

/** A reload asks for an address that lags behind the typing, and the manual links to a bare one. */
function resumed(): Fields {
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const state = left();
  if (!state || (location.hash && arrival?.type !== "reload")) return linkedNow();
  history.replaceState(null, "", address(state));
  return state;
}

export function useLink(): Linked {
  const [state, setState] = useState(resumed);
  const latest = useRef(state);
  const timer = useRef(0);
  const write = useCallback(() => history.replaceState(null, "", address(latest.current)), []);
  useLayoutEffect(() => {
    const follow = ({ newURL }: HashChangeEvent) => {
      history.replaceState(null, "", newURL); // A late write may have come before this event.
      latest.current = linkedNow();
      setState(latest.current);
    };
    const listening = new AbortController();
    const options = { signal: listening.signal };
    addEventListener("hashchange", follow, options);
    addEventListener("beforeunload", write, options); // So that Back finds the last keys typed.
    addEventListener("pagehide", () => left(latest.current), options);
    return () => listening.abort();
  }, [write]);
  const change = useCallback<Change>(
    (fields, undoable) => {
      const now = latest.current;
      if (undoable) write();
      latest.current = { ...now, ...(typeof fields === "function" ? fields(now) : fields) };
      setState(latest.current);
      if (undoable) history.pushState(null, "", address(latest.current));
      else if (!timer.current) write();
      timer.current ||= setTimeout(() => {
        timer.current = 0;
        write();
      }, WRITE_MILLISECONDS);
    },
    [write],
  );
  return { state, change };
}
