import { figure } from "@core/entries/words.ts";
import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";

interface Props<Item> {
  label: string;
  items: Item[];
  size: number;
  textOf(item: Item): string;
  children(shown: Item[]): ComponentChildren;
}

const searchable = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A search box and pages, once there is more than a page. Only what is shown is rendered. */
export function Paged<Item>({ label, items, size, textOf, children }: Props<Item>) {
  const [search, setSearch] = useState("");
  const [wantedPage, setPage] = useState(0);
  const isLong = items.length > size;
  const found = useMemo(() => {
    const wanted = searchable(search.trim());
    if (!isLong || wanted === "") return items;
    const matching = items.filter((item) => searchable(textOf(item)).includes(wanted));
    // Someone called "12" comes before 112 and 120.
    const isExact = (item: Item) => searchable(textOf(item)).split("\n")[0] === wanted;
    return [...matching.filter(isExact), ...matching.filter((item) => !isExact(item))];
  }, [items, search]);
  const lastPage = Math.max(0, Math.ceil(found.length / size) - 1);
  const page = Math.min(wantedPage, lastPage);
  const shown = found.slice(page * size, (page + 1) * size);
  const onSearch = (text: string) => {
    setSearch(text);
    setPage(0);
  };

  return (
    <>
      {isLong && (
        <div class="row">
          <input
            type="search"
            aria-label={`Search ${label}`}
            placeholder={`Search ${label}`}
            value={search}
            onInput={(event) => onSearch(event.currentTarget.value)}
          />
          <span class="note push">
            {found.length === 0
              ? "None found"
              : `${figure(page * size + 1)}–${figure(page * size + shown.length)} of ${figure(found.length)}`}
          </span>
          <button
            type="button"
            aria-label={`Previous ${label}`}
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          >
            ‹
          </button>
          <button
            type="button"
            aria-label={`Next ${label}`}
            disabled={page === lastPage}
            onClick={() => setPage(page + 1)}
          >
            ›
          </button>
        </div>
      )}
      {children(shown)}
    </>
  );
}
