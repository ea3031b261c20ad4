// What a product offers, as facts about subjects: "farsight solve" has "--mechanism=egalitarian".

/** A fact such as "?limit ≤ 200" still holds if the bound has only widened. */
const BOUND = /^(.* ([≤≥])) (\S+)$/;

const exportsOf = (entry) => Object.entries(entry).map(([name, value]) => `${name}: ${typeof value}`);

const packageOffers = ({ exports, bin }) => [
  ...Object.keys(exports).map((path) => `exports ${path}`),
  ...Object.keys(bin).map((name) => `installs ${name}`),
];

function libraryOffers(library) {
  const limits = (name) =>
    Object.entries(library[name]).map(([key, value]) => (typeof value === "number" ? `${key} ≤ ${value}` : key));
  return {
    library: exportsOf(library),
    API_LIMITS: limits("API_LIMITS"),
    LOCAL_LIMITS: limits("LOCAL_LIMITS"),
  };
}

/** An entry of a help text is indented by two spaces, and its further lines by more. */
const entriesOf = (help) => Array.from(help.matchAll(/^ {2}\S.*(\n {3}.*)*/gm), ([entry]) => entry.trim());

function flagFacts(entry) {
  const [usage, ...words] = entry.split(/\s{2,}/);
  const flag = /--[\w-]+/.exec(usage)?.[0];
  if (!flag) return [];
  const hints = /\. \(([^()]*)\)$/.exec(words.join(" "))?.[1].split(/[,;] /) ?? [];
  return [usage.replace(/<\w+>/, "<>"), ...hints.map((hint) => `${flag}=${hint}`)];
}

async function commandOffers(help) {
  const entries = entriesOf(await help());
  const commands = entries.flatMap((entry) => /^([a-z|]+) \[options\]/.exec(entry)?.[1].split("|") ?? []);
  const offers = { farsight: entries.flatMap(flagFacts) };
  for (const name of commands) offers[`farsight ${name}`] = entriesOf(await help(name)).flatMap(flagFacts);
  return offers;
}

function parameterFacts({ name, in: place, schema }) {
  const parameter = place === "query" ? `?${name}` : `{${name}}`;
  return [
    parameter,
    ...(schema.enum ?? []).map((value) => `${parameter}=${value}`),
    ...("default" in schema ? [`${parameter} default: ${schema.default}`] : []),
    ...("minimum" in schema ? [`${parameter} ≥ ${schema.minimum}`] : []),
    ...("maximum" in schema ? [`${parameter} ≤ ${schema.maximum}`] : []),
  ];
}

function routeOffers({ paths, components }) {
  const fieldsOf = ({ $ref, properties = {} }) =>
    $ref ? fieldsOf(components.schemas[$ref.split("/").pop()]) : Object.keys(properties);
  const bodyFacts = (label, { content = {} } = {}) =>
    Object.entries(content).flatMap(([type, { schema }]) => [
      `${label} ${type}`,
      ...fieldsOf(schema).map((field) => `${label} .${field}`),
    ]);
  const routeFacts = ({ operationId, parameters = [], requestBody, responses }) => [
    `id: ${operationId}`,
    `needs: ${parameters.filter(({ required }) => required).map(({ name }) => name)}`,
    ...parameters.flatMap(parameterFacts),
    ...bodyFacts("takes", requestBody),
    ...Object.entries(responses).flatMap(([status, body]) => [
      status,
      ...(status < 300 ? bodyFacts("gives", body) : []),
    ]),
  ];
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, route]) => [`${method.toUpperCase()} ${path}`, routeFacts(route)]),
  );
  const { Problem } = components.schemas;
  return {
    ...Object.fromEntries(routes),
    "OpenAPI schemas": Object.keys(components.schemas),
    Problem: [...fieldsOf(Problem), ...Problem.properties.code.enum.map((code) => `code=${code}`)],
  };
}

export const offersOf = async ({ manifest, library, core, help, spec }) => ({
  package: packageOffers(manifest),
  "light entry": exportsOf(core),
  ...libraryOffers(library),
  ...(await commandOffers(help)),
  ...routeOffers(spec),
});

/** Subjects share most of their facts, so each fact is written once, with all that have it. */
export function freezeOffers(offers) {
  const facts = [...new Set(Object.values(offers).flat())];
  const subjectsOf = (fact) => Object.keys(offers).filter((subject) => offers[subject].includes(fact));
  return Object.fromEntries(Map.groupBy(facts, (fact) => subjectsOf(fact).join(", ")));
}

function holds(fact, facts) {
  const [, name, sign, bound] = BOUND.exec(fact) ?? [];
  if (!name) return facts.includes(fact);
  const now = Number(BOUND.exec(facts.find((other) => other.startsWith(name)))?.[3]);
  return sign === "≤" ? now >= bound : now <= bound;
}

export const lostOffers = (frozen, offers) =>
  Object.entries(frozen).flatMap(([subjects, facts]) =>
    subjects
      .split(", ")
      .flatMap((subject) =>
        facts.filter((fact) => !holds(fact, offers[subject] ?? [])).map((fact) => `${subject}: ${fact}`),
      ),
  );
