// Every optimal assignment of a small market, by trying all. It shares no code with the product.

const MOST_PEOPLE = 8;

export const isSmall = ({ proposers }) => proposers.length <= MOST_PEOPLE;

/** From 1, a tie being one place. It is 0 for a name that is not listed. */
const rankIn = (prefs, id) => prefs.findIndex((choice) => [choice].flat().includes(id)) + 1;

function takes({ groups = [], unranked }, acceptor, proposer) {
  const prefs = acceptor.prefs ?? groups.find(({ id }) => id === acceptor.group)?.prefs;
  return !prefs || unranked === "last" || rankIn(prefs, proposer.id) > 0;
}

const subsetsOf = (items) => items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);

/** The sets of acceptors that one person could have, of those that `wants` allows. */
function seatsOpenTo(market, proposer, wants) {
  const { fixed, places = 1 } = proposer;
  const isOpen = (acceptor) => acceptor.id === fixed || (wants(acceptor.id) && takes(market, acceptor, proposer));
  const open = market.acceptors.filter(isOpen).map(({ id }) => id);
  return subsetsOf(open).filter((seats) => seats.length <= places && (!fixed || seats.includes(fixed)));
}

/** `seats[p]` is the acceptors of proposer p. */
function keepsRules({ proposers, acceptors, groups = [] }, seats) {
  const load = ({ id }) => seats.filter((own) => own.includes(id)).length;
  const fits = (acceptor) =>
    load(acceptor) === 0 || (load(acceptor) >= (acceptor.minimum ?? 0) && load(acceptor) <= (acceptor.capacity ?? 1));
  const groupLoad = (id) => sum(acceptors.filter(({ group }) => group === id).map(load));
  const isWithTeam = ({ team }, p) =>
    !team || String(seats[p]) === String(seats[proposers.findIndex((other) => other.team === team)]);
  return (
    acceptors.every(fits) &&
    groups.every(({ id, capacity = Infinity }) => groupLoad(id) <= capacity) &&
    proposers.every(isWithTeam)
  );
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const feasible = (market, choices) =>
  choices
    .reduce((all, own) => all.flatMap((some) => own.map((seats) => [...some, seats])), [[]])
    .filter((seats) => keepsRules(market, seats));

/** Those whose list of costs is least, where an earlier cost counts for more than all later ones. */
function least(candidates, costsOf) {
  const compare = (x, y) => x.map((cost, i) => cost - y[i]).find((difference) => difference !== 0) ?? 0;
  const costs = candidates.map(costsOf);
  const best = costs.reduce((x, y) => (compare(x, y) <= 0 ? x : y), costs[0]);
  return candidates.filter((_, i) => compare(costs[i], best) === 0);
}

/** The most people with a seat come first, then the most with two, and then the objective. */
export function optimaOf(market, objective = "total") {
  const { proposers, acceptors } = market;
  const steps = acceptors.map((_, i) => i + 1);
  const costsOf = (seats) => {
    const ranks = seats.flatMap((own, p) => own.map((id) => rankIn(proposers[p].prefs, id)));
    const counts = steps.map((step) => ranks.filter((rank) => rank === step).length);
    const placed = steps.map((step) => -seats.filter((own) => own.length >= step).length);
    const aims = { total: [sum(ranks)], greedy: counts.map((count) => -count), generous: counts.toReversed() };
    return [...placed, ...aims[objective]];
  };
  const choices = proposers.map((proposer) => seatsOpenTo(market, proposer, (id) => rankIn(proposer.prefs, id) > 0));
  return least(feasible(market, choices), costsOf);
}

/** Every way to seat the most of those whom `seats` leaves over, while nobody else moves. */
export function fillingsOf(market, seats) {
  const choices = market.proposers.map((proposer, p) =>
    seats[p].length > 0 ? [seats[p]] : seatsOpenTo(market, proposer, () => true),
  );
  return least(feasible(market, choices), (filled) => [-filled.flat().length]);
}

/** A result's rows in the form above. */
export const seatsIn = ({ proposers, acceptors }, matching) =>
  proposers.map(({ id: proposer }) =>
    acceptors
      .map(({ id }) => id)
      .filter((id) => matching.some((row) => row.proposer === proposer && row.acceptor === id)),
  );

export const isListed = ({ prefs }, id) => rankIn(prefs, id) > 0;
