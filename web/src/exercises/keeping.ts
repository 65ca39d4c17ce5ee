/** Texts that outlast a reload. Each has its own entry, so two tabs spoil nothing for each other. */
import { useEffect, useRef, useState } from "preact/hooks";

/** Students' work is stored under this, so it must never change. */
const PREFIX = "tollens-exercises:";

export function useKept() {
  const unstored = useRef(new Map<string, string>()).current;
  const [, setChanges] = useState(0);
  useEffect(() => {
    const follow = () => setChanges((count) => count + 1);
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, []);
  const read = (key: string): string => {
    try {
      return unstored.get(key) ?? localStorage.getItem(PREFIX + key) ?? "";
    } catch {
      return "";
    }
  };
  const write = (key: string, text: string) => {
    try {
      localStorage.setItem(PREFIX + key, text);
      unstored.delete(key);
    } catch {
      unstored.set(key, text); // Storage is forbidden, or full.
    }
    setChanges((count) => count + 1);
  };
  return { read, write, isKept: unstored.size === 0 };
}
