"""The Analyze page: sources give entries, entries and options give work, and the views show it."""
