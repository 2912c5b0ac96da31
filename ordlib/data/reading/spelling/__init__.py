"""What one cell says, with no regard to the rest of its table."""
