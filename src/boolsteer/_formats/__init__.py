"""Reading and writing models: a file or folder for each format. Start at `reading`.

A format's module is imported only when a file needs it, which keeps start-up short.
"""
