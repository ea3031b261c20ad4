import { useLayoutEffect } from "preact/hooks";

/** Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own history. */
export function useUndoKeys(undo?: () => void, redo?: () => void): void {
  // A plain effect waits for the next frame, and until then the keys would act on the history before the last edit.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (
        !(event.ctrlKey || event.metaKey) ||
        event.key.toLowerCase() !== "z" ||
        (event.target as Element).matches("input[type=text], input[type=search], textarea")
      )
        return;
      event.preventDefault();
      (event.shiftKey ? redo : undo)?.();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}
