"""Laws that users define by a sampler."""
