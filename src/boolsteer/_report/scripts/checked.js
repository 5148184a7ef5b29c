// The page of `check` has one treatment, and so only the graph.

startViewer()(data.strategies[0]);
byId("waiting").hidden = true;
byId("viewer").hidden = false;
