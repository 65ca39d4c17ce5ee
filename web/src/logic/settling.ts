import { useEffect, useState } from "preact/hooks";
import type { Fields } from "../link";

const PAUSE_MILLISECONDS = 250;

/** The fields as they were at the last pause in typing, and whether they have changed since. */
export function useSettled(fields: Fields): [Fields, boolean] {
  const now = JSON.stringify(fields);
  const [settled, setSettled] = useState(now);
  useEffect(() => {
    const timer = setTimeout(setSettled, PAUSE_MILLISECONDS, now);
    return () => clearTimeout(timer);
  }, [now]);
  return [JSON.parse(settled), now !== settled];
}
