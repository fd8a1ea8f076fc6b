"""One-way MANOVA: the four statistics, the null laws of three of them, and power.

H and E are the p × p sums of products between and within k groups, on m = k − 1 and ν degrees of freedom. Every
statistic is a function of the roots λ of HE⁻¹, or of θ = λ/(1 + λ).
"""
