import type { Change, TraitColumn } from "@core/entries/editing.ts";
import type { Instance, Vocabulary } from "@core/index.ts";

/** What each part of the editor of rules is given. */
export interface EditorProps {
  instance: Instance;
  /** Those that a rule may name. */
  traits: TraitColumn[];
  vocabulary?: Vocabulary;
  /** What to call a proposer. Default: their id. */
  nameOf?(id: string): string;
  /** Changes that are made together are undone together. */
  onChange(...changes: Change[]): void;
}
