// A user's program, to be bundled. It goes through every library that reads or writes, and through the optimiser.
import { byProposer, convert, loadOptimiser, share, solve, writeCsv, writeWorkbook } from "farsighted-matching";

function faultIn(json) {
  try {
    convert(json);
  } catch (error) {
    return error.code ?? error;
  }
}

loadOptimiser().then(() => {
  const { token } = share("Ana: Optics, Soil\n\nOptics [3 seats, minimum 2]: *\nSoil: *");
  const placed = byProposer(solve(token, { mechanism: "assignment" }).matching);
  const rows = [
    ["Student", "1st choice"],
    ["Bo", "Tides"],
  ];
  const readBack = [writeCsv(rows), writeWorkbook([{ title: "Students", rows }])].map(
    (file) => solve(file, { seats: 1 }).matching[0].acceptor,
  );
  console.log([placed.rows[1][1], ...readBack, faultIn('{"proposers": }')].join());
});
