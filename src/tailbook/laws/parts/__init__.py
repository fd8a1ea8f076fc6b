"""The parts that a declaration composes: the null law, its tabulation, power and planning."""
