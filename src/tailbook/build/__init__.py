"""From a grid to shards to published tables: what the Snakemake rules call."""
