"""The Method page's views."""
