"""Joint tests of a normal mean and variance.

Z = √n (x̄ − μ₀)/σ₀ is standard normal, M = Z², and V = Σ(x − x̄)²/σ₀² is χ²(n − 1), independently. Against a baseline,
Z and V are formed alike from its grand mean and its pooled sd, and `parts` turns them into an independent t and F.
"""
