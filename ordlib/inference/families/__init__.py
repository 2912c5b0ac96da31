"""Four families of symmetric laws: their patterns at D = 6, and how far from them chance takes a sample."""
