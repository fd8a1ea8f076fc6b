"""The special functions that DuckDB lacks. An argument may be evaluated many times, so it should be a name."""

import math

from .writing import integral, let, total

# P(Z ≥ x)·exp(x²/2) on [0, ∞) as a ratio of polynomials, lowest power first, fitted for the least relative error.
_ROUGH = (  # 2e-6
    (0.5, 0.39460065388076576, 0.13911126445256222, 0.02190619174411103),
    (1.0, 1.5870313268978196, 1.044942109568142, 0.3486817071541322, 0.054910679615276896),
)
_FINE = (  # 3e-11
    (0.5, 0.6186663345790613, 0.3714589094402759, 0.1345698115652148, 0.03084495928612772, 0.004275284915660529,
     0.00028859993080858294),
    (1.0, 2.0352172319097317, 1.8667861862743045, 1.0069726845767355, 0.3480332422924621, 0.07804025694472276,
     0.010716550065886336, 0.0007234127466213443),
)  # fmt: skip

ROOT_2PI = f"{math.sqrt(2 * math.pi):.16e}"


def _horner(coefficients: tuple[float, ...], x: str) -> str:
    first, *rest = coefficients
    return f"({first:.16e} + {x} * {_horner(tuple(rest), x)})" if rest else f"{first:.16e}"


def scaled_normal_tail(x: str, is_rough: bool = False) -> str:
    """P(Z ≥ x)·exp(x²/2), for 0 ≤ x ≤ 1e40."""
    top, bottom = _ROUGH if is_rough else _FINE
    return f"({_horner(top, x)} / {_horner(bottom, x)})"


def log_normal_tail(x: str) -> str:
    """ln P(Z ≥ x), for 0 ≤ x ≤ 1e40."""
    return f"(ln({scaled_normal_tail(x)}) - {x} * {x} / 2)"


def normal_tail(x: str, is_rough: bool = False) -> str:
    """P(Z ≥ x), for |x| ≤ 1e40."""
    return f"abs(({x} < 0)::DOUBLE - exp(-0.5e0 * {x} * {x}) * {scaled_normal_tail(f'abs({x})', is_rough)})"


def normal_score(log_tail: str) -> str:
    """The x ≥ 0 at which ln P(Z ≥ x) is `log_tail`: Abramowitz and Stegun's 26.2.23, and one step of Halley's."""
    start = f"$r - {_horner((2.515517, 0.802853, 0.010328), '$r')} / {_horner((1, 1.432788, 0.189269, 0.001308), '$r')}"
    step = f"(ln($at.ratio) - $at.x * $at.x / 2 - {log_tail}) * $at.ratio * {ROOT_2PI}"
    return let(
        f"sqrt(-2 * {log_tail})",
        f"$r: greatest({start}, 0)",
        f"$guess: {{x: $guess, ratio: {scaled_normal_tail('$guess')}}}",
        f"$at: $at.x + CASE WHEN $at.x > 1e4 THEN -ln($at.x * {ROOT_2PI}) / $at.x + sqrt(-2 * {log_tail}) - $at.x "
        f"ELSE 1 / (1 / ({step}) + (1 / ($at.ratio * {ROOT_2PI}) - $at.x) / 2) END",
    )


def log1p(x: str) -> str:
    """ln(1 + x), for x > −1."""
    return f"(2 * asinh(({x}) / (2 * sqrt(1 + ({x})))))"


def log_complement(log_chance: str) -> str:
    """ln(1 − chance), for a chance that is not near 1."""
    return log1p(f"-exp({log_chance})")


def log_rise(b: str, a: str) -> str:
    """ln Γ(b + a) − ln Γ(b), by Stirling's series where the difference would cancel."""
    series = f"({b} + {a} - 0.5) * {log1p(f'{a} / {b}')} + {a} * (ln({b}) - 1 - 1 / (12 * {b} * ({b} + {a})))"
    return f"(CASE WHEN {b} < 1e4 THEN lgamma({b} + {a}) - lgamma({b}) ELSE {series} END)"


def log_gamma_tail(shape: str, log_x: str, is_whole: bool = False) -> str:
    """ln of the tail of a gamma law that lies beyond x, seen from its mean. Twice the shape is a whole number.

    Both tails are sums of xˢe⁻ˣ/Γ(s + 1): the lower for s = shape, shape + 1, …, and the upper for s = shape − 1, …
    down to 0, or down to ½ and then a normal tail. Terms fall from that at the shape, which is their unit.
    """
    gap = f"abs({log_x} - ln({shape}))"
    count = f"least(8 * sqrt({shape}) + 20, 28 / ({gap} + 1e-9) + 2)::BIGINT"
    terms = total(
        f"CASE WHEN {log_x} < ln({shape}) THEN range({count}) "
        f"ELSE range(-1, -1 - least({count}, floor({shape})::BIGINT), -1) END",
        f"$term: exp($term * {log_x} + lgamma({shape} + 1) - lgamma({shape} + $term + 1))",
    )
    if not is_whole:
        rest = let(f"sqrt(2 * exp({log_x}))", f"$root: 2 * {scaled_normal_tail('$root')}")
        terms = f"""coalesce({terms}, 0) + CASE WHEN {log_x} >= ln({shape}) AND {shape} % 1 > 0
    THEN exp(lgamma({shape} + 1) - {shape} * {log_x}) * {rest} ELSE 0 * {log_x} END"""
    return f"({shape} * {log_x} - exp({log_x}) - lgamma({shape} + 1) + ln({terms}))"


def gamma_error(shape: str) -> str:
    """The relative error of that tail, which the rounding of ln Γ sets when the shape is large."""
    return f"(2e-9 + 5e-14 * {shape})"


def student_tail(b: str, w: str) -> str:
    """P(|t| ≥ x) on 2b degrees of freedom, where w = ln(1 + x²/2b).

    It is 2/B(b, ½) times the integral of exp(−bv²)·v/√(1 − exp(−v²)) over v > √w.
    """
    length = f"(30 / {b} / (sqrt({w} + 30 / {b}) + sqrt({w})))"
    area = integral(
        24,
        f"$along: pow(sqrt({w}) + $along * {length}, 2)",
        f"$square: exp((0.25 - {b}) * $square) * sqrt($square / (2 * sinh($square / 2)))",
    )
    return f"(2 / sqrt(pi()) * exp({log_rise(b, '0.5')}) * {length} * {area})"
