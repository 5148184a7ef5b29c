"""The workbench: a page in the browser whose every answer is a call of a public function.

`server` takes a question from the page, `runner` gives it to a child process, and `jobs` answers it there.
An answer is shown as its report, in a frame, so the two cannot differ.
"""
