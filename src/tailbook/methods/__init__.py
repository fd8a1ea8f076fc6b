"""The mathematics, one module or package a paper: arrays in, arrays out, no I/O."""
