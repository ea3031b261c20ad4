import type { Instance } from "@core/index.ts";
import { useRef, useState } from "preact/hooks";
import { recall, remember } from "./storage.ts";

/** Users' browsers hold this, so a change to `Work` needs a new key and a migration. */
const KEY = "farsight:work:1";
const MOST_UNDOS = 200;
/** Keystrokes this close together are undone as one. */
const PAUSE_MS = 1000;

export interface Work {
  /** The last market that could be read. */
  instance: Instance;
  /** What the user has typed, if the last edit was to the text. */
  text?: string;
  /** The text has not yet been read into `instance`, or cannot be. */
  unread?: boolean;
}

/** The market being worked on, with undo, kept across reloads. */
export function useWork(starter: Instance, onEdit: () => void) {
  const [history, setHistory] = useState(() => {
    const saved = recall<Work>(KEY);
    const isWhole = Array.isArray(saved?.instance?.proposers) && Array.isArray(saved.instance.acceptors);
    return { past: [] as Work[], work: isWhole ? saved : { instance: starter }, future: [] as Work[] };
  });
  const [isKept, setKept] = useState(true);
  const lastTyped = useRef(0);
  const latest = useRef(history);

  /** A link's market is not saved until it is edited, so opening one does not overwrite earlier work. */
  const commit = (next: typeof history, isEdit = true) => {
    latest.current = next;
    setHistory(next);
    if (!isEdit) return;
    setKept(remember(KEY, next.work));
    onEdit();
  };
  const push = (work: Work, isEdit = true) => {
    const { past, work: previous } = latest.current;
    lastTyped.current = 0;
    commit({ past: [...past.slice(-MOST_UNDOS), previous], work, future: [] }, isEdit);
  };
  const { past, work, future } = history;
  return {
    work,
    isKept,
    edit: (instance: Instance) => push({ instance }),
    open: (instance: Instance) => push({ instance }, false),
    type(text: string) {
      const typed = { instance: latest.current.work.instance, text, unread: true };
      if (Date.now() - lastTyped.current < PAUSE_MS) commit({ ...latest.current, work: typed });
      else push(typed);
      lastTyped.current = Date.now();
    },
    /** The text has been read. That is no edit of its own to undo. */
    settle(text: string, instance: Instance) {
      if (latest.current.work.text === text) commit({ ...latest.current, work: { instance, text } });
    },
    undo:
      past.length > 0
        ? () => commit({ past: past.slice(0, -1), work: past[past.length - 1], future: [work, ...future] })
        : undefined,
    redo:
      future.length > 0 ? () => commit({ past: [...past, work], work: future[0], future: future.slice(1) }) : undefined,
  };
}
