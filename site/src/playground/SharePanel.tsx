import { figure } from "@core/entries/words.ts";
import type { Instance } from "@core/index.ts";
import { useState } from "preact/hooks";
import { apiPath, post, request } from "~/lib/api.ts";
import { useLatest } from "~/lib/use-latest.ts";
import { Alert } from "~/ui/Alert.tsx";
import { CopyButton } from "~/ui/CopyButton.tsx";
import { recall, remember } from "./storage.ts";

const KEY = "farsight:links:1";
/** Past this, mail and chat programs often cut a link short. */
const LONG_URL = 2000;

interface StoredLink {
  id: string;
  url: string;
  deleteKey: string;
}

/** The self-contained link, and, only on request, a stored one. */
export function SharePanel({ instance, url, onClose }: { instance: Instance; url: string; onClose(): void }) {
  const [links, setLinks] = useState(() => recall<StoredLink[]>(KEY) ?? []);
  const status = useLatest();
  /** Keys are saved inside the task, so that one is never lost to a later click or a closed panel. */
  const keep = (change: (old: StoredLink[]) => StoredLink[]) => {
    const next = change(recall<StoredLink[]>(KEY) ?? links);
    remember(KEY, next);
    return next;
  };
  const store = async () => {
    const link: StoredLink = await (await post("links", instance)).json();
    return keep((old) => [link, ...old]);
  };
  const remove = async ({ id, deleteKey }: StoredLink) => {
    await request(apiPath(`links/${id}`), {
      method: "DELETE",
      headers: { Authorization: `Bearer ${deleteKey}` },
    }).catch((problem) => {
      if (problem.code !== "not-found") throw problem;
    });
    return keep((old) => old.filter((link) => link.id !== id));
  };

  return (
    <section class="panel share" aria-label="Share">
      <div class="row">
        <input type="text" readOnly aria-label="Link" value={url} onFocus={(event) => event.currentTarget.select()} />
        <button type="button" class="drop" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </div>
      <p class="note">
        The link holds the whole market, names included. Nothing was stored.
        {url.length > LONG_URL &&
          ` At ${figure(url.length)} characters, mail may cut it short; a stored link is safer.`}
      </p>
      <details>
        <summary>Make a short, stored link instead</summary>
        <p>
          This uploads the market, with every name and preference, and keeps it on this site until you delete it. Anyone
          with the link can read it. You get a delete key: press Delete below, or use the key from anywhere.
        </p>
        <button type="button" disabled={status.busy} onClick={() => status.run(store, setLinks)}>
          Upload and store
        </button>
      </details>
      <Alert status={status} />
      {links.map((link) => (
        <div key={link.id} class="reading">
          <div class="row">
            <input type="text" readOnly aria-label="Stored link" value={link.url} />
            <CopyButton label="Copy" text={() => link.url} />
            <button type="button" disabled={status.busy} onClick={() => status.run(() => remove(link), setLinks)}>
              Delete
            </button>
          </div>
          <p class="note">
            The key is kept only in this browser. To delete from elsewhere:{" "}
            <code>
              curl -X DELETE -H 'Authorization: Bearer {link.deleteKey}' {location.origin}
              {apiPath(`links/${link.id}`)}
            </code>
          </p>
        </div>
      ))}
    </section>
  );
}
