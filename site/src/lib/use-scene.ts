import type { Instance } from "@core/index.ts";
import { useRef, useState } from "preact/hooks";
import { type Call, callApi } from "./api.ts";
import { type Latest, useLatest } from "./use-latest.ts";

export type Load<Setup, Data> = (call: Call, instance: Instance, setup: Setup) => Promise<Data>;

interface Question<Setup> {
  instance: Instance;
  setup: Setup;
}

/** A market, the reader's choices, and the answer to exactly those. They are only ever replaced together. */
export interface Scene<Setup, Data> extends Question<Setup> {
  data: Data;
}

export interface LiveScene<Setup, Data> extends Scene<Setup, Data> {
  step: number;
  setStep(step: number): void;
  status: Latest;
  /** Builds on the newest question, answered or not, so that quick clicks all count. */
  change(
    edit: (asked: Question<Setup>) => Partial<Question<Setup>> | Promise<Partial<Question<Setup>>>,
    step?: number | ((data: Data) => number),
  ): void;
  reset(): void;
}

/** As a step: the last one, however many there are. */
export const LAST = Number.POSITIVE_INFINITY;

export function useScene<Setup, Data>(
  first: Scene<Setup, Data>,
  load: Load<Setup, Data>,
  firstStep = 0,
): LiveScene<Setup, Data> {
  const [scene, setScene] = useState(first);
  const [step, setStep] = useState(firstStep);
  const asked = useRef<Question<Setup>>(first);
  const status = useLatest();
  if (status.trouble) asked.current = scene;

  const change: LiveScene<Setup, Data>["change"] = (edit, nextStep) => {
    const before = asked.current;
    const ask = async () => {
      const edited = edit(before);
      const question = { ...before, ...(edited instanceof Promise ? await edited : edited) };
      if (!(edited instanceof Promise)) asked.current = question;
      return { ...question, data: await load(callApi, question.instance, question.setup) };
    };
    status.run(ask, (next) => {
      asked.current = next;
      setScene(next);
      if (nextStep !== undefined) setStep(typeof nextStep === "number" ? nextStep : nextStep(next.data));
    });
  };
  const reset = () => {
    status.cancel();
    asked.current = first;
    setScene(first);
    setStep(firstStep);
  };
  return { ...scene, step, setStep, status, change, reset };
}
