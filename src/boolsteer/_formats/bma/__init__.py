"""BioModelAnalyzer."""
