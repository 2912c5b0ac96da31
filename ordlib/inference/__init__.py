"""Steps become q, its interval, the tests and the cross-checks."""
