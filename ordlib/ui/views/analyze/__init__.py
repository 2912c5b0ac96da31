"""The Analyze page: a source gives an `Entry` for each series, an `Analyzer` analyzes it, and the views show that."""
