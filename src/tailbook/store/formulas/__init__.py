"""Null laws computed in plain SQL, for designs that no table can list. They use lists and lambdas, and no table."""
