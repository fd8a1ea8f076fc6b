"""Scripts that write the measured pages of the docs."""
