"""The Lessons page's course."""
