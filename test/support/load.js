import { isDeepStrictEqual } from "node:util";
import * as farsight from "../../dist/index.js";
import { randomFrom } from "./markets.js";

const OPERATIONS = [
  ["solve", {}],
  ["solve", { algorithm: "iterated" }],
  ["compare", {}],
  ["trace", {}],
  ["audit", {}],
  ["explain", { proposer: "p1" }],
  ["lattice", { set: "wako" }],
  ["convert", {}],
];

/** A request, and the answer that the library gives to it. A fifth are malformed. */
function makeCase(index) {
  const random = randomFrom(index);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const market = farsight.generate({
    proposers: pick([3, 8, 20, 60]),
    seats: pick([1, 3]),
    listLength: 6,
    agreement: 0.5,
    consent: 0.8,
    seed: index,
  });
  const [name, options] = pick(OPERATIONS);
  const path = `${name}?${new URLSearchParams(options)}`;
  const body = JSON.stringify(market);
  const { token } = farsight.share(market);
  const answer = farsight[name](market, options);
  const good = pick([
    { path, body, answer },
    { path, body, answer },
    { path: `${path}&instance=${token}`, answer },
  ]);
  const bad = pick([
    { path, body: body.slice(0, 1 + random() * (body.length - 2)), status: 400 },
    { path, body: body.replace('"a1"', '"nobody"').replace("prefs", "perfs"), status: 422 },
    { path: `${path}&instance=${token.slice(0, -5)}`, status: 400 },
    { path: `${path}&link=missing${index}`, status: 404 },
    { path: `${path}&colour=red`, body, status: 422 },
  ]);
  return random() < 0.2 ? bad : good;
}

/** Sends a bounded number of mixed requests to a server on this machine, and checks every answer. */
export async function runLoad(origin, requests, atATime) {
  if (new URL(origin).hostname !== "localhost") throw new Error("A load is for loopback only.");
  const report = { requests, refused: 0, serverErrors: [], wrong: [] };
  let next = 0;
  const client = async (id) => {
    while (next < requests) {
      const index = next++;
      const { path, body, answer, status = 200 } = makeCase(index);
      // Each client has an address of its own, as the rate limit is by address.
      const headers = { "CF-Connecting-IP": `192.0.2.${id}` };
      const response = await fetch(`${origin}/api/v1/${path}`, {
        method: body ? "POST" : "GET",
        body,
        headers,
        signal: AbortSignal.timeout(60_000),
      });
      const text = await response.text();
      if (response.status >= 500) report.serverErrors.push(`${index}: ${text.slice(0, 200)}`);
      else if (response.status !== status || (answer && !isDeepStrictEqual(JSON.parse(text), answer)))
        report.wrong.push(index);
      else if (!answer) report.refused++;
    }
  };
  await Promise.all(Array.from({ length: atATime }, (_, id) => client(id)));
  return report;
}
