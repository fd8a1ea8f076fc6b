-- tailbook's views and macros, for DuckDB 1.4 or later. Written by `tailbook build`.
-- It copies the tables from the folder 'tables' into the open database. For another folder, first run
--   SET VARIABLE tailbook_tables = '/path/to/tables';

CREATE OR REPLACE TABLE _tb_ordered_chi2_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/ordered_chi2.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_k, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_k IS NOT DISTINCT FROM c1._tb_key_k AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_k IS NOT DISTINCT FROM c2._tb_key_k AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_k IS NOT DISTINCT FROM c3._tb_key_k AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_k IS NOT DISTINCT FROM c4._tb_key_k AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_k IS NOT DISTINCT FROM c5._tb_key_k AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_k IS NOT DISTINCT FROM c6._tb_key_k AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_ordered_chi2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_chi2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_e2_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/ordered_e2.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_k, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_k IS NOT DISTINCT FROM c1._tb_key_k AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_k IS NOT DISTINCT FROM c2._tb_key_k AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_k IS NOT DISTINCT FROM c3._tb_key_k AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_k IS NOT DISTINCT FROM c4._tb_key_k AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_k IS NOT DISTINCT FROM c5._tb_key_k AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_k IS NOT DISTINCT FROM c6._tb_key_k AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_ordered_e2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_e2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_t2_curves AS
WITH curves AS (
  SELECT _tb_file."p"::DOUBLE AS _tb_key_p, _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/ordered_t2.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_p, _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, _tb_key_k, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_p, s._tb_key_k, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_p IS NOT DISTINCT FROM c1._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c1._tb_key_k AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_p IS NOT DISTINCT FROM c2._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c2._tb_key_k AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_p IS NOT DISTINCT FROM c3._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c3._tb_key_k AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_p IS NOT DISTINCT FROM c4._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c4._tb_key_k AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_p IS NOT DISTINCT FROM c5._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c5._tb_key_k AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_p IS NOT DISTINCT FROM c6._tb_key_p AND s._tb_key_k IS NOT DISTINCT FROM c6._tb_key_k AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_ordered_t2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_t2.parquet', hive_partitioning = false);

CREATE OR REPLACE MACRO _tb_weight(_tb_at, _tb_a, _tb_b, _tb_c, _tb_d) AS
(_tb_at - _tb_b) * (_tb_at - _tb_c) * (_tb_at - _tb_d) / ((_tb_a - _tb_b) * (_tb_a - _tb_c) * (_tb_a - _tb_d));

CREATE OR REPLACE MACRO ordered_chi2_critical(alpha, k, n := 1) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(exp((1 * (_tb_found + _tb_step))) - exp((1 * _tb_found))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 30)' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_chi2_critical_detail(alpha, k, n := 1) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(exp((1 * (_tb_found + _tb_step))) - exp((1 * _tb_found))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 30)' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_chi2_pvalue(statistic, k, n := 1) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (1 * ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 30)' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_chi2_pvalue_detail(statistic, k, n := 1) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (1 * ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 30)' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_e2_critical(alpha, k, n) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- _tb_found))))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- (_tb_found + _tb_step)))))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- _tb_found)))))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 20, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_e2_critical_detail(alpha, k, n) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- _tb_found))))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- (_tb_found + _tb_step)))))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- _tb_found)))))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 20, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_e2_pvalue(statistic, k, n) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest((_tb_given * _tb_size), 1e-300)) - ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300))) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 20, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_e2_pvalue_detail(statistic, k, n) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest((_tb_given * _tb_size), 1e-300)) - ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300))) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1))), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 20, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_t2_critical(alpha, p, k, n) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE (exp(_tb_found) / _tb_size) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((exp((_tb_found + _tb_step)) / _tb_size) - (exp(_tb_found) / _tb_size)) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 12, k 2 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, p::DOUBLE AS _tb_key_p, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_t2_critical_detail(alpha, p, k, n) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE (exp(_tb_found) / _tb_size) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((exp((_tb_found + _tb_step)) / _tb_size) - (exp(_tb_found) / _tb_size)) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '1e-09'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (1e-09 to 0.9998)' END) AS _tb_reason
  FROM (SELECT *, _tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_scores[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_scores[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_scores[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_scores[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_scores[_tb_knot]), _tb_scores[_tb_knot + 1])
      ELSE _tb_scores[_tb_knot] + _tb_slope * (_tb_at - _tb_depths[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_depths[_tb_first + 0] AS _tb_n0, _tb_depths[_tb_first + 1] AS _tb_n1, _tb_depths[_tb_first + 2] AS _tb_n2, _tb_depths[_tb_first + 3] AS _tb_n3,
    (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) / (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_depths, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_key_k, _tb_args._tb_arg_alpha AS _tb_given, (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 12, k 2 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT alpha::DOUBLE AS _tb_arg_alpha, p::DOUBLE AS _tb_key_p, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_t2_pvalue(statistic, p, k, n) AS (
SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_given * _tb_size), 1e-300)) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 12, k 2 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, p::DOUBLE AS _tb_key_p, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer);

CREATE OR REPLACE MACRO ordered_t2_pvalue_detail(statistic, p, k, n) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, ln(greatest((_tb_given * _tb_size), 1e-300)) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 12, k 2 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT statistic::DOUBLE AS _tb_arg_statistic, p::DOUBLE AS _tb_key_p, k::DOUBLE AS _tb_key_k, n::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE VIEW critical_values AS
SELECT '' AS law, 0::DOUBLE AS alpha, NULL::BIGINT AS p, NULL::BIGINT AS k, NULL::BIGINT AS n, 0::DOUBLE AS critical, 0::DOUBLE AS error WHERE false
UNION ALL BY NAME SELECT 'ordered_chi2' AS law, * FROM _tb_ordered_chi2_critical
UNION ALL BY NAME SELECT 'ordered_e2' AS law, * FROM _tb_ordered_e2_critical
UNION ALL BY NAME SELECT 'ordered_t2' AS law, * FROM _tb_ordered_t2_critical;

CREATE OR REPLACE VIEW powers AS
SELECT '' AS law, 0::DOUBLE AS alpha, NULL::BIGINT AS p, NULL::BIGINT AS k, NULL::BIGINT AS n, 0::DOUBLE AS power, 0::DOUBLE AS error WHERE false;
