"""The Method page's races of patterns against the usual tools."""
