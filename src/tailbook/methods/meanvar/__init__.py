"""Joint tests of a normal mean and variance.

Z = √n (x̄ − μ₀)/σ₀ is standard normal, M = Z², and V = Σ(x − x̄)²/σ₀² is χ²(n − 1), independently.
"""
