import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import Sortable from "sortablejs";

/** Lets a list's items be dragged by their grips. */
export function useDragging(list: RefObject<HTMLElement>, move: (from: number, to: number) => void): void {
  const latestMove = useRef(move);
  latestMove.current = move;

  useEffect(() => {
    if (!list.current) return undefined;
    const sortable = Sortable.create(list.current, {
      handle: ".grip",
      forceFallback: true,
      fallbackTolerance: 4,
      animation: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 120,
      onEnd: ({ item, from, oldIndex = 0, newIndex = 0 }) => {
        // The element goes back where Preact left it; the new order arrives by rendering.
        item.remove();
        from.insertBefore(item, from.children[oldIndex] ?? null);
        if (oldIndex !== newIndex) latestMove.current(oldIndex, newIndex);
      },
    });
    return () => sortable.destroy();
  }, []);
}
