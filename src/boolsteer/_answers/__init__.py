"""From a question as a user gives it to a result: one file for each kind of question."""
