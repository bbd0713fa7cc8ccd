import { useReducer } from "react";
import { useSession } from "./session";

/** State that outlives its view, so that a visit to another tab loses nothing. Another key starts afresh. */
export function useKept<T>(key: string, initial: T): [T, (value: T) => void] {
  const { kept } = useSession();
  const [, render] = useReducer((count: number) => count + 1, 0);
  const keep = (value: T): void => {
    kept.set(key, value);
    render();
  };
  return [kept.has(key) ? (kept.get(key) as T) : initial, keep];
}
