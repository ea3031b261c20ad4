import type { InputFile, Role } from "@core/formats/input.ts";
import { refusal } from "@core/instance/errors.ts";
import { API_LIMITS, pastLimit } from "@core/instance/limits.ts";
import { useEffect, useState } from "preact/hooks";
import { useLatest } from "~/lib/use-latest.ts";
import type { Import } from "./read-files.ts";

interface Source {
  name: string;
  content: File | string;
  role?: Role;
}

async function contentsOf({ name, content, role }: Source): Promise<InputFile> {
  if (typeof content === "string") return { name, role, data: content };
  if (content.size > API_LIMITS.bytes) throw pastLimit(API_LIMITS, "bytes", undefined, { file: name });
  const bytes = await content.arrayBuffer().catch(() => {
    throw refusal("unreadable", "This file has changed or moved since it was chosen. Choose it again.", { file: name });
  });
  return { name, role, data: new Uint8Array(bytes) };
}

/** Files in, a report of how they were read, and a question wherever that is in doubt. */
export function useImport() {
  const [sources, setSources] = useState<Source[]>([]);
  const [options, setOptions] = useState<Record<string, string | undefined>>({});
  const [result, setResult] = useState<Import>();
  const status = useLatest();
  useEffect(() => {
    setResult(undefined);
    if (sources.length === 0) return status.cancel();
    status.run(
      async () => (await import("./read-files.ts")).readFiles(await Promise.all(sources.map(contentsOf)), options),
      setResult,
    );
  }, [sources, options]);

  /** Answers were about the files as they were, so a change of files asks afresh. */
  const replace = (next: Source[]) => {
    setSources(next);
    setOptions({});
  };
  const add = (added: Source[]) =>
    replace([...sources.filter(({ name }) => !added.some((source) => source.name === name)), ...added]);
  return {
    sources,
    options,
    result,
    status,
    replace,
    add,
    setOptions,
    setOption: (option: string, value: string) => void setOptions({ ...options, [option]: value || undefined }),
    addFiles: (files: FileList) => add(Array.from(files, (file) => ({ name: file.name, content: file }))),
  };
}

export type ImportState = ReturnType<typeof useImport>;
