/** The lines on which something was never reached, from one file's entry in `coverage-final.json`. */
export function uncoveredLines(report) {
  const missed = (counts, places) =>
    Object.keys(counts)
      .filter((id) => [counts[id]].flat().includes(0))
      .map((id) => (places[id].loc ?? places[id]).start.line);
  return {
    statements: missed(report.s, report.statementMap),
    branches: missed(report.b, report.branchMap),
    functions: missed(report.f, report.fnMap),
  };
}
