"""The laws of the combining functions, for any number of p-values."""

from .special import gamma_error, log1p, log_gamma_tail, normal_tail
from .writing import Columns


def combined_columns(method: str, k: str, evidence: str) -> Columns:
    """`chance` is the combined p-value, and `relative` its error. For pearson_max it is that of one direction.

    `evidence` is the statistic, but for Tippett's method −ln of it.
    """
    least = f"exp(-{evidence})"
    return {
        "log_half": f"""CASE WHEN {method} NOT IN ('tippett', 'liptak') AND {evidence} IS NOT NULL
    THEN ln(least(greatest({evidence} / 2, 1e-300), 1e30)) END""",
        "gamma": f"CASE WHEN $log_half IS NOT NULL THEN exp({log_gamma_tail(k, '$log_half', is_whole=True)}) END",
        "score": f"least(greatest({evidence}, -50), 50)",
        "log_none": f"CASE WHEN {method} = 'tippett' AND {least} < 1 THEN {k} * {log1p(f'-{least}')} END",
        "chance": f"""CASE {method} WHEN 'liptak' THEN {normal_tail("$score")}
    WHEN 'tippett' THEN CASE WHEN $log_none > -50 THEN -2 * sinh($log_none / 2) * exp($log_none / 2) ELSE 1 END
    ELSE CASE WHEN $log_half < ln(greatest({k}, 1)) THEN 1 - $gamma ELSE $gamma END END""",
        "relative": f"CASE {method} WHEN 'liptak' THEN 2e-9 * (1 + abs($score)) * sqrt({k}) ELSE {gamma_error(k)} END",
    }
