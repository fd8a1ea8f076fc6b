"""From a question to an answer: a formula, else a table, else interpolation, else simulation."""
