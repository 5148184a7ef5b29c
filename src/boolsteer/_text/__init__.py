"""Bytes, lines, tables, JSON, XML and expressions, as people really save them. Nothing here knows a model format."""
