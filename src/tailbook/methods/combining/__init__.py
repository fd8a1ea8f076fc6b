"""Combining independent tests (Hemelrijk, with Fisher's, Tippett's and Liptak's functions)."""
