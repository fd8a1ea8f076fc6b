"""Tests of one variable in groups that have had different doses."""
