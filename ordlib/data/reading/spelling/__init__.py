"""What one cell or header says, with no regard to the rest of its table."""
