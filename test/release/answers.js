// An answer is split into fields, such as `matching[].rank`, and each is hashed. A new field then disturbs no old one.
import { hash } from "node:crypto";

/** Prose for people, which may be reworded. */
const SENTENCES = ["text", "message", "tradeoff", "sentences"];
/** Lists that may gain members, and what names a member. */
const SETS = { warnings: ({ code }) => code, labels: (label) => label };

/** Release 0.1.0 also warned where only acceptors list more, which needs no look. */
const RETIRED = ".warnings has one-sided";

const UNHELD = "....";

/** Field → its values, each with its position in the lists above it. */
function fieldsOf(answer) {
  const fields = new Map();
  function visit(value, field, at, key) {
    const note = (name, noted) => (fields.get(name) ?? fields.set(name, []).get(name)).push([at, noted]);
    if (value === undefined) return;
    if (SENTENCES.includes(key)) note(field, typeof value);
    else if (typeof value !== "object" || value === null) note(field, value);
    else if (!Array.isArray(value))
      for (const [name, inner] of Object.entries(value)) visit(inner, `${field}.${name}`, at, name);
    else if (Object.hasOwn(SETS, key)) for (const member of value) note(`${field} has ${SETS[key](member)}`, true);
    else {
      note(`${field}.length`, value.length);
      for (const [i, item] of value.entries()) visit(item, `${field}[]`, `${at}/${i}`);
    }
  }
  visit(answer, "", "");
  return fields;
}

const digestOf = (values) => hash("sha256", JSON.stringify(values ?? null), "base64url").slice(0, UNHELD.length);

/** Question → field → the digests of its cases, end to end. `isHeld` says which of them a later release must repeat. */
export function freezeAnswers(answers, isHeld) {
  const freeze = (question, cases) => {
    const all = Object.entries(cases).map(([name, answer]) => ({ name, answer, fields: fieldsOf(answer) }));
    const digests = (field) =>
      all.map(({ name, answer, fields }) =>
        fields.has(field) && isHeld({ question, name, answer, field }) ? digestOf(fields.get(field)) : UNHELD,
      );
    const names = new Set(all.flatMap(({ fields }) => [...fields.keys()]));
    // Unheld cases at the end need no marks, since a case is known by its position.
    const lines = Array.from(names, (field) => [field, digests(field).join("").replace(/\.+$/, "")]);
    return Object.fromEntries(lines.filter(([, line]) => line !== ""));
  };
  return Object.fromEntries(Object.entries(answers).map(([question, cases]) => [question, freeze(question, cases)]));
}

export function changedAnswers(frozen, answers) {
  return Object.entries(frozen).flatMap(([question, held]) => {
    const names = Object.keys(answers[question]);
    const now = Object.values(answers[question]).map(fieldsOf);
    return Object.entries(held).flatMap(([field, digests]) => {
      const changed = digests
        .match(/.{4}/g)
        .flatMap((digest, i) => (digest === UNHELD || digest === digestOf(now[i]?.get(field)) ? [] : [names[i]]));
      return changed.length > 0 && !field.endsWith(RETIRED) ? [`${question}: ${field} in ${changed.join(", ")}`] : [];
    });
  });
}
