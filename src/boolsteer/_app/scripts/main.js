// The page begins with the question that it had before a reload, else with the model of the command line.

startOpening();
const earlier = JSON.parse(sessionStorage.getItem(STORAGE_KEY));
const { first } = settings;
if (earlier) openWith(() => earlier);
else if (first) openWith(() => ({ source: { name: first.name, files: first.files }, folder: first.folder }));
showOpening(true);
