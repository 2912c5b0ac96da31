"""The views of the pages: each joins cached results to charts and sentences."""
