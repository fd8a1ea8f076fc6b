"""Building the tables of the laws that users define."""
