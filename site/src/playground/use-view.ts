import { MECHANISMS } from "@core/entries/reference.ts";
import type { Instance, Mechanism } from "@core/index.ts";
import { useEffect, useRef, useState } from "preact/hooks";

export const TABS = { compare: "Compare", trace: "Trace", explain: "Explain", chances: "Chances", lattice: "Lattice" };

/** What the URL's fragment says: the market, if it came by link, and how it is being looked at. */
export interface View {
  view: keyof typeof TABS;
  mechanism: Mechanism;
  algorithm: "linear" | "iterated";
  step: number;
  /** Who is explained. */
  proposer?: string;
  acceptor?: string;
  instance?: string;
  link?: string;
}

const DEFAULTS: View = { view: "compare", mechanism: "farsighted", algorithm: "linear", step: 0 };

function parse(fragment: string): View {
  const given = new URLSearchParams(fragment.slice(1));
  const among = <Key extends string>(key: string, known: Record<Key, unknown>) =>
    Object.keys(known).find((name) => name === given.get(key)) as Key | undefined;
  const text = (key: string) => given.get(key) ?? undefined;
  return {
    // A link that names only a step means the trace.
    view: among("view", TABS) ?? (given.has("step") ? "trace" : DEFAULTS.view),
    mechanism: among("mechanism", MECHANISMS) ?? DEFAULTS.mechanism,
    algorithm: given.get("algorithm") === "iterated" ? "iterated" : "linear",
    step: Math.max(0, Math.floor(Number(given.get("step")) || 0)),
    proposer: text("proposer"),
    acceptor: text("acceptor"),
    instance: text("instance"),
    link: text("link"),
  };
}

/** The fields that differ from the defaults. */
export const fieldsOf = (view: View): Record<string, string> =>
  Object.fromEntries(
    Object.entries(view).flatMap(([key, value]) =>
      value === undefined || value === DEFAULTS[key as keyof View] ? [] : [[key, String(value)]],
    ),
  );

export function useView(): [View, (change: Partial<View>) => void] {
  const [view, setView] = useState(() => parse(location.hash));
  const latest = useRef(view);
  useEffect(() => {
    const follow = () => {
      latest.current = parse(location.hash);
      setView(latest.current);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  const change = (fields: Partial<View>) => {
    latest.current = { ...latest.current, ...fields };
    setView(latest.current);
    const fragment = String(new URLSearchParams(fieldsOf(latest.current)));
    try {
      if (fragment !== location.hash.slice(1))
        history.replaceState(null, "", fragment ? `#${fragment}` : location.pathname);
    } catch {
      // Safari refuses more than a hundred of these in a short while, as when scrubbing.
    }
  };
  return [view, change];
}

/** What each tab of results is given. */
export interface ViewProps {
  instance: Instance;
  view: View;
  setView(change: Partial<View>): void;
}
