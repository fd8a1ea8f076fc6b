"""The test of scale from a few sample quantiles (Cheng)."""
