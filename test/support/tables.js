/** Made-up markets, written as the tables that organisers have. */
import fc from "fast-check";
import { writeCsv } from "../../src/index.ts";

const GIVEN = ["Ana", "Bo", "Chloé", "Dara", "Emeka", "Farid", "Greta"];
const FAMILY = ["Vela", "Lind", "Moss", "Quast", "Okoro", "Haddad", "Ruiz", "Novak", "Brun", "Tanaka", "Weil", "Ito"];
const TOPICS = ["Optics", "Soil", "Tides", "Robotics", "Time Series"];

/** The headers of each language, in the order of `KEYS`. */
const KEYS = ["time", "name", "given", "family", "mail", "class", "topic", "seats", "rank", "choices", "choice"];
export const LANGUAGES = [
  "Timestamp|Name|First name|Last name|Email|Class|Topic|Seats|Rank|Choices|Choice #",
  "Zeitstempel|Name|Vorname|Nachname|E-Mail|Klasse|Thema|Plätze|Rang|Wünsche|#. Wahl",
  "Horodateur|Élève|Prénom|Nom|Courriel|Classe|Sujet|Capacité|Rang|Vœux|Vœu #",
  "Marca temporal|Alumno|Nombre|Apellidos|Correo|Clase|Tema|Plazas|Orden|Preferencias|#ª opción",
  "Carimbo de data/hora|Aluno|Nome|Sobrenome|E-mail|Turma|Projeto|Vagas|Ordem|Escolhas|Opção #",
  "Informazioni cronologiche|Studente|Nome|Cognome|Email|Sezione|Progetto|Posti|Posizione|Scelte|Scelta #",
  "Tijdstempel|Naam|Voornaam|Achternaam|E-mailadres|Klas|Onderwerp|Plaatsen|Volgorde|Keuzes|#e keuze",
].map((line) => Object.fromEntries(line.split("|").map((header, at) => [KEYS[at], header])));

const settings = fc.record({
  words: fc.constantFrom(...LANGUAGES),
  lists: fc.array(fc.shuffledSubarray(TOPICS, { minLength: 1 }), { minLength: 2, maxLength: 12 }),
  seats: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 5, maxLength: 5 }),
  layout: fc.constantFrom("lists", "backwards", "run", "grid", "form", "shares", "pairs"),
  naming: fc.constantFrom("name", "halves", "mail"),
  asides: fc.subarray(["time", "mail", "class", "consent"]),
  answersTwice: fc.boolean(),
  otherSide: fc.constantFrom("capacities", "acceptors", "both", "none"),
});

const column = (header, cells, isName = false) => ({ header, cells, isName });

function preferenceColumns({ layout, words }, rows) {
  const rankOf = ({ prefs }, topic) => prefs.indexOf(topic) + 1 || "";
  const longest = Math.max(...rows.map(({ prefs }) => prefs.length));
  const places = Array.from({ length: longest }, (_, at) =>
    column(
      words.choice.replace("#", at + 1),
      rows.map(({ prefs }) => prefs[at] ?? ""),
    ),
  );
  const grid = (header, cell) =>
    TOPICS.map((topic) =>
      column(
        header(topic),
        rows.map((row) => cell(rankOf(row, topic))),
        true,
      ),
    );
  return {
    lists: () => places,
    backwards: () => places.toReversed(),
    run: () => [
      column(
        words.choices,
        rows.map(({ prefs }) => prefs.join(";")),
      ),
    ],
    grid: () =>
      grid(
        (topic) => topic,
        (rank) => rank && `${rank}${["st", "nd", "rd"][rank - 1] ?? "th"}`,
      ),
    form: () => grid((topic) => `${words.rank} [${topic}]`, String),
    shares: () =>
      grid(
        (topic) => topic,
        (rank) => (rank ? `0.${10 - rank}` : "0"),
      ),
    pairs: () => [
      column(
        words.topic,
        rows.map(({ topic }) => topic),
      ),
      column(
        words.rank,
        rows.map((row) => String(rankOf(row, row.topic))),
      ),
    ],
  }[layout]();
}

function write(given) {
  const { words, lists, seats, layout, naming, answersTwice, otherSide } = given;
  const asides = given.asides.filter((aside) => layout !== "pairs" || aside === "class");
  const people = lists.map((prefs, at) => {
    const first = GIVEN[at % GIVEN.length];
    const last = FAMILY[at];
    const mail = `${FAMILY[at].toLowerCase()}@example.org`;
    const id = naming === "mail" ? mail : `${first} ${last}`;
    return {
      id,
      first,
      last,
      mail,
      prefs,
      class: `7${"ab"[at % 2]}`,
      consent: at % 3 === 1 ? "no" : "yes",
      day: at + 2,
    };
  });
  const earlier = answersTwice && asides.includes("time") ? [{ ...people[0], prefs: people[1].prefs, day: 1 }] : [];
  const rows =
    layout === "pairs"
      ? people.flatMap((person) => person.prefs.map((topic) => ({ ...person, topic })))
      : [...people, ...earlier];
  const own = (header, key) =>
    column(
      header,
      rows.map((row) => row[key]),
    );
  const names = {
    name: [own(words.name, "id")],
    halves: [own(words.given, "first"), own(words.family, "last")],
    mail: [own(words.mail, "id")],
  };
  const tables = {
    proposers: [
      ...(asides.includes("time")
        ? [
            column(
              words.time,
              rows.map(({ day }) => `2026-03-${day + 10} 09:30`),
            ),
          ]
        : []),
      ...names[naming],
      ...(asides.includes("mail") && naming !== "mail" ? [own(words.mail, "mail")] : []),
      ...(asides.includes("class") ? [own(words.class, "class")] : []),
      ...preferenceColumns(given, rows),
      ...(asides.includes("consent") ? [own("Consent", "consent")] : []),
    ],
  };
  const topics = column(words.topic, TOPICS);
  const counts = column(words.seats, seats.map(String));
  const ranking = people.map((_, at) =>
    column(
      words.choice.replace("#", at + 1),
      TOPICS.map((_topic, t) => people[(at + t) % people.length].id),
    ),
  );
  if (otherSide === "capacities" || otherSide === "both") tables.capacities = [topics, counts];
  if (otherSide === "acceptors") tables.acceptors = [topics, counts, ...ranking];
  if (otherSide === "both") tables.acceptors = [topics, ...ranking];
  const proposers = people.map(({ id, prefs, consent }) => ({
    id,
    prefs,
    ...(asides.includes("consent") && consent === "no" && { consent: false }),
  }));
  return { tables, proposers, options: otherSide === "none" ? { seats: 2 } : {} };
}

/** `tables` has each role's columns. `proposers` is what they say. */
export const writtenMarkets = settings.map(write);

export const filesOf = (tables) =>
  Object.entries(tables).map(([role, columns]) => ({
    role,
    name: `${role}.csv`,
    data: writeCsv([
      columns.map(({ header }) => header),
      ...columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row])),
    ]),
  }));

/** Each gives a row's cell. */
export const IRRELEVANT_CELLS = [
  (row) => String(row + 1),
  (row) => String(101 + 7 * row),
  (row) => String(1 + (row % 3)),
  (row) => (1.3 + (row % 5) * 0.4).toFixed(1),
  (row) => ["red", "green", "blue"][row % 3],
  (row) => `locker-${"kqxzjwvhgfdp"[row % 12]}${row}`,
  (row) => ["yes", "no"][row % 2],
  (row) => `2009-04-${10 + (row % 19)}`,
  (row) => `2026-01-${28 - (row % 18)} 12:00`,
  (row) => (row % 4 === 1 ? "I would be glad of a seat near the window, please" : ""),
  () => "",
];
