// Joining the parts: the filters feed the list and the frequencies, and the list feeds the graph.

const [answers, noun, startList] = data.sequences
  ? [data.sequences, SEQUENCE, startProtocols]
  : [data.strategies, STRATEGY, startStrategies];
const list = startList(startViewer());
const filters = startFilters(answers, (matching) => {
  list(matching);
  showFrequencies(matching, noun, filters.demand);
});
filters.apply();

byId("save-csv").onclick = async () => save(`${noun[1]}.csv`, "text/csv", await unpacked("csv").blob());
byId("waiting").hidden = true;
byId("plain").classList.add("for-print");
byId("explorer").hidden = false;
