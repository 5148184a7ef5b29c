"""Charts as SVG text. All styling is in attributes, so that drawing programs keep it."""
