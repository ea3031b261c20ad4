// Which fields of the answers about ties and rules a program may rely on. A later release may return another of several
// equal optima, seat leftovers otherwise, or search further, so there only the shape and the score are held.
import { ok } from "node:assert";
import { fillingsOf, isListed, isSmall, optimaOf, seatsIn } from "./optima.js";

/** What does not depend on who sits where. */
const SHAPE =
  /^\.(shape\.|refused\.|mechanism$|tradeoff$|(acceptors|groups)(\.length|\[\]\.(acceptor|group|capacity))$|summary\.(proposers|acceptors|seats|baseline|ties)$)/;
const NUMBER_PLACED = /^\.(summary\.(matched|unmatched|placements|unlisted|search\.\w+)|listedSeats|placeable)$/;
const RANK_SUM = /^\.summary\.(meanRank|rankTotals\.proposers)$/;
const RANK_PROFILE = /^\.summary\.ranks/;

const hasPlaces = ({ proposers }) => proposers.some(({ places }) => places > 1);
const hasTeamsOrMinimums = ({ proposers, acceptors }) =>
  proposers.some(({ team }) => team) || acceptors.some(({ minimum }) => minimum > 1);

/** Brute force takes a while, and each field of an answer asks the same of it. */
function remembering(find) {
  const found = new Map();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!found.has(key)) found.set(key, find(...args));
    return found.get(key);
  };
}

const optima = remembering(optimaOf);
export const hasOneOptimum = (market, objective) => isSmall(market) && optima(market, objective).length === 1;

/** Whether only one way seats the most leftovers, it is the way taken, and it gives nobody a seat that they listed. */
export const isFilledInOneWay = remembering((market, matching) => {
  if (!isSmall(market) || hasPlaces(market)) return false;
  const leftovers = matching.filter(({ unlisted }) => unlisted);
  const before = matching.filter(({ unlisted }) => !unlisted);
  const ways = fillingsOf(market, seatsIn(market, before));
  const listsIt = ({ proposer, acceptor }) =>
    isListed(
      market.proposers.find(({ id }) => id === proposer),
      acceptor,
    );
  return ways.length === 1 && String(ways[0]) === String(seatsIn(market, matching)) && !leftovers.some(listsIt);
});

/** A score is worth holding only if it is the optimum's. */
function checkOptimal(market, objective, matching) {
  const seats = JSON.stringify(seatsIn(market, matching));
  const isOptimal = optima(market, objective).some((optimum) => JSON.stringify(optimum) === seats);
  ok(isOptimal, `Brute force does not find ${seats} optimal.`);
}

function isScore(field, objective) {
  const fixesProfile = objective === "greedy" || objective === "generous";
  return NUMBER_PLACED.test(field) || RANK_SUM.test(field) || (fixesProfile && RANK_PROFILE.test(field));
}

function isHeldWithFill(market, { mechanism }, answer, field) {
  const hasOneStart = mechanism !== "assignment" || hasOneOptimum(market);
  if (hasOneStart && isFilledInOneWay(market, answer.matching)) return true;
  // A team or a minimum may let a leftover have a listed seat after all, which changes the ranks.
  return !hasTeamsOrMinimums(market) && !hasPlaces(market) && (field === ".listedSeats" || RANK_SUM.test(field));
}

function isHeld(market, operation, options, answer, field) {
  const { mechanism, objective, leftovers, ties } = options;
  // Null is held nowhere: a later release may own up to more lotteries.
  if (field.endsWith("summary.lottery")) return false;
  if (SHAPE.test(field)) return true;
  if (field === ".paretoEfficient" && answer.couldGain === null) return false;
  if (leftovers) return isHeldWithFill(market, options, answer, field);
  if (ties === "most-placed") return answer.summary.search.optimal;
  if (field.startsWith(".mechanisms.assignment.") && !hasOneOptimum(market)) {
    const own = field.replace(".mechanisms.assignment", "");
    return SHAPE.test(own) || isScore(own);
  }
  if (mechanism !== "assignment") return true;

  if (operation === "solve" && isSmall(market)) checkOptimal(market, objective, answer.matching);
  // What a seat would have cost depends on how several places are weighed.
  if (field.includes(".cost.") && hasPlaces(market)) return false;
  return hasOneOptimum(market, objective) || isScore(field, objective);
}

/** The test that `freezeAnswers` takes. A question is an operation and then its options, as a query. */
export const heldAmong =
  (markets) =>
  ({ question, name, answer, field }) => {
    if (question === "rule-columns-when-assigned")
      return field.startsWith(".matching") && hasOneOptimum(answer.instance);
    if (!Object.hasOwn(markets, name)) return true;
    const [operation, query] = question.split(" ");
    return isHeld(markets[name], operation, Object.fromEntries(new URLSearchParams(query)), answer, field);
  };
