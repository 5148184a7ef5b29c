"""The options of a question, and the values, files and tables in which users give them."""
