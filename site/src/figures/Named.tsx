import type { Mechanism } from "@core/index.ts";
import type { ComponentChildren } from "preact";
import { LOOKS } from "~/lib/mechanisms.ts";

/** A mechanism's name in its colour and with its mark, the same in text as in pictures. */
export const Named = ({ is, children }: { is: Mechanism; children?: ComponentChildren }) => (
  <span class={`named ${is}`}>
    <span aria-hidden="true">{LOOKS[is].mark}</span>
    {children ?? LOOKS[is].label}
  </span>
);
