-- tailbook's views and macros, for DuckDB 1.4 or later. Written by `tailbook build`.
-- It copies the tables from the folder 'tables' into the open database. For another folder, first run
--   SET VARIABLE tailbook_tables = '/path/to/tables';

CREATE OR REPLACE TABLE _tb_fisher_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_hotelling_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/hotelling.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_liptak_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/liptak.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_fisher_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/meanvar_fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_liptak_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/meanvar_liptak.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_lrt_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/meanvar_lrt.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_tippett_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/meanvar_tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_chi2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_chi2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_e2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_e2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_t2_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/ordered_t2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_pearson_max_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/pearson_max.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_quantile_scale_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/quantile_scale.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_stepdown_fisher_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/stepdown_fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_stepdown_tippett_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/stepdown_tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_tippett_critical AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/critical/tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_fisher_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/fisher.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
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

CREATE OR REPLACE TABLE _tb_hotelling_curves AS
WITH curves AS (
  SELECT _tb_file."p"::DOUBLE AS _tb_key_p, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/hotelling.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_p, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_p IS NOT DISTINCT FROM c1._tb_key_p AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_p IS NOT DISTINCT FROM c2._tb_key_p AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_p IS NOT DISTINCT FROM c3._tb_key_p AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_p IS NOT DISTINCT FROM c4._tb_key_p AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_p IS NOT DISTINCT FROM c5._tb_key_p AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_p IS NOT DISTINCT FROM c6._tb_key_p AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_liptak_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/liptak.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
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

CREATE OR REPLACE TABLE _tb_meanvar_fisher_curves AS
WITH curves AS (
  SELECT size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/meanvar_fisher.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON c1.size = s._tb_members[1]
JOIN curves c2 ON c2.size = s._tb_members[2]
JOIN curves c3 ON c3.size = s._tb_members[3]
JOIN curves c4 ON c4.size = s._tb_members[4]
JOIN curves c5 ON c5.size = s._tb_left
JOIN curves c6 ON c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_meanvar_liptak_curves AS
WITH curves AS (
  SELECT size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/meanvar_liptak.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON c1.size = s._tb_members[1]
JOIN curves c2 ON c2.size = s._tb_members[2]
JOIN curves c3 ON c3.size = s._tb_members[3]
JOIN curves c4 ON c4.size = s._tb_members[4]
JOIN curves c5 ON c5.size = s._tb_left
JOIN curves c6 ON c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_meanvar_lrt_curves AS
WITH curves AS (
  SELECT size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/meanvar_lrt.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON c1.size = s._tb_members[1]
JOIN curves c2 ON c2.size = s._tb_members[2]
JOIN curves c3 ON c3.size = s._tb_members[3]
JOIN curves c4 ON c4.size = s._tb_members[4]
JOIN curves c5 ON c5.size = s._tb_left
JOIN curves c6 ON c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_meanvar_tippett_curves AS
WITH curves AS (
  SELECT size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/meanvar_tippett.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON c1.size = s._tb_members[1]
JOIN curves c2 ON c2.size = s._tb_members[2]
JOIN curves c3 ON c3.size = s._tb_members[3]
JOIN curves c4 ON c4.size = s._tb_members[4]
JOIN curves c5 ON c5.size = s._tb_left
JOIN curves c6 ON c6.size = s._tb_right;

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

CREATE OR REPLACE TABLE _tb_pearson_max_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/pearson_max.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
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

CREATE OR REPLACE TABLE _tb_quantile_scale_curves AS
WITH curves AS (
  SELECT _tb_file."family"::VARCHAR AS _tb_key_family, _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."n"::DOUBLE AS _tb_key_n, _tb_file."ratio"::DOUBLE AS _tb_key_ratio, _tb_file."shape"::DOUBLE AS _tb_key_shape, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/quantile_scale.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_family, s._tb_key_k, s._tb_key_n, s._tb_key_ratio, s._tb_key_shape, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_family IS NOT DISTINCT FROM c1._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c1._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c1._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c1._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c1._tb_key_shape AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_family IS NOT DISTINCT FROM c2._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c2._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c2._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c2._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c2._tb_key_shape AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_family IS NOT DISTINCT FROM c3._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c3._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c3._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c3._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c3._tb_key_shape AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_family IS NOT DISTINCT FROM c4._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c4._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c4._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c4._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c4._tb_key_shape AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_family IS NOT DISTINCT FROM c5._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c5._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c5._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c5._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c5._tb_key_shape AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_family IS NOT DISTINCT FROM c6._tb_key_family AND s._tb_key_k IS NOT DISTINCT FROM c6._tb_key_k AND s._tb_key_n IS NOT DISTINCT FROM c6._tb_key_n AND s._tb_key_ratio IS NOT DISTINCT FROM c6._tb_key_ratio AND s._tb_key_shape IS NOT DISTINCT FROM c6._tb_key_shape AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_stepdown_fisher_curves AS
WITH curves AS (
  SELECT _tb_file."p"::DOUBLE AS _tb_key_p, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/stepdown_fisher.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_p, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_p IS NOT DISTINCT FROM c1._tb_key_p AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_p IS NOT DISTINCT FROM c2._tb_key_p AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_p IS NOT DISTINCT FROM c3._tb_key_p AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_p IS NOT DISTINCT FROM c4._tb_key_p AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_p IS NOT DISTINCT FROM c5._tb_key_p AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_p IS NOT DISTINCT FROM c6._tb_key_p AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_stepdown_tippett_curves AS
WITH curves AS (
  SELECT _tb_file."p"::DOUBLE AS _tb_key_p, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/stepdown_tippett.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
), spans AS (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT size)) AS nodes FROM curves GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
)
SELECT s._tb_key_p, _tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  _tb_x[1] AS _tb_x1, c1.scores AS _tb_s1, _tb_x[2] AS _tb_x2, c2.scores AS _tb_s2, _tb_x[3] AS _tb_x3, c3.scores AS _tb_s3, _tb_x[4] AS _tb_x4, c4.scores AS _tb_s4,
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s
JOIN curves c1 ON s._tb_key_p IS NOT DISTINCT FROM c1._tb_key_p AND c1.size = s._tb_members[1]
JOIN curves c2 ON s._tb_key_p IS NOT DISTINCT FROM c2._tb_key_p AND c2.size = s._tb_members[2]
JOIN curves c3 ON s._tb_key_p IS NOT DISTINCT FROM c3._tb_key_p AND c3.size = s._tb_members[3]
JOIN curves c4 ON s._tb_key_p IS NOT DISTINCT FROM c4._tb_key_p AND c4.size = s._tb_members[4]
JOIN curves c5 ON s._tb_key_p IS NOT DISTINCT FROM c5._tb_key_p AND c5.size = s._tb_left
JOIN curves c6 ON s._tb_key_p IS NOT DISTINCT FROM c6._tb_key_p AND c6.size = s._tb_right;

CREATE OR REPLACE TABLE _tb_tippett_curves AS
WITH curves AS (
  SELECT _tb_file."k"::DOUBLE AS _tb_key_k, size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/curves/tippett.parquet', hive_partitioning = false) _tb_file GROUP BY ALL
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

CREATE OR REPLACE TABLE _tb_fisher_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_hotelling_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/hotelling.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_liptak_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/liptak.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_fisher_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/meanvar_fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_liptak_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/meanvar_liptak.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_lrt_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/meanvar_lrt.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_meanvar_tippett_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/meanvar_tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_chi2_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/ordered_chi2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_e2_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/ordered_e2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_ordered_t2_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/ordered_t2.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_pearson_max_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/pearson_max.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_quantile_scale_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/quantile_scale.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_stepdown_fisher_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/stepdown_fisher.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_stepdown_tippett_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/stepdown_tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE _tb_tippett_power AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/power/tippett.parquet', hive_partitioning = false);

CREATE OR REPLACE TABLE spacings AS SELECT * FROM read_parquet(coalesce(getvariable('tailbook_tables'), 'tables') || '/spacings.parquet', hive_partitioning = false);

CREATE OR REPLACE MACRO _tb_weight(_tb_at, _tb_a, _tb_b, _tb_c, _tb_d) AS
(_tb_at - _tb_b) * (_tb_at - _tb_c) * (_tb_at - _tb_d) / ((_tb_a - _tb_b) * (_tb_a - _tb_c) * (_tb_a - _tb_d));

CREATE OR REPLACE MACRO fisher_critical(alpha, "k") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE]
  THEN error('fisher_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_fisher_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO fisher_critical_detail(alpha, "k") AS TABLE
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_fisher_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO fisher_pvalue(statistic, "k") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE]
  THEN error('fisher_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_fisher_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO fisher_pvalue_detail(statistic, "k") AS TABLE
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
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_fisher_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO hotelling_critical(alpha, "p", "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('hotelling_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ((exp(_tb_found) * ((_tb_size + _tb_key_p) - 1)) / _tb_size) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(((exp((_tb_found + _tb_step)) * ((_tb_size + _tb_key_p) - 1)) / _tb_size) - ((exp(_tb_found) * ((_tb_size + _tb_key_p) - 1)) / _tb_size)) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30, size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_hotelling_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO hotelling_critical_detail(alpha, "p", "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ((exp(_tb_found) * ((_tb_size + _tb_key_p) - 1)) / _tb_size) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(((exp((_tb_found + _tb_step)) * ((_tb_size + _tb_key_p) - 1)) / _tb_size) - ((exp(_tb_found) * ((_tb_size + _tb_key_p) - 1)) / _tb_size)) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30, size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_hotelling_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO hotelling_pvalue(statistic, "p", "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('hotelling_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT *, ln(greatest((_tb_given * (_tb_size / ((_tb_size + _tb_key_p) - 1))), 1e-300)) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30, size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_hotelling_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO hotelling_pvalue_detail(statistic, "p", "n") AS TABLE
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
  FROM (SELECT *, ln(greatest((_tb_given * (_tb_size / ((_tb_size + _tb_key_p) - 1))), 1e-300)) AS _tb_at
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - _tb_args._tb_key_p)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30, size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_hotelling_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - _tb_args._tb_key_p) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO liptak_critical(alpha, "k") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE]
  THEN error('liptak_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE _tb_found END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((_tb_found + _tb_step) - _tb_found) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_liptak_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO liptak_critical_detail(alpha, "k") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE _tb_found END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((_tb_found + _tb_step) - _tb_found) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_liptak_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO liptak_pvalue(statistic, "k") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE]
  THEN error('liptak_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '-inf'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '-inf'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, _tb_given AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_liptak_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO liptak_pvalue_detail(statistic, "k") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '-inf'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '-inf'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, _tb_given AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_liptak_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_fisher_critical(alpha, "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_fisher_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_fisher_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_fisher_critical_detail(alpha, "n") AS TABLE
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_fisher_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_fisher_pvalue(statistic, "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_fisher_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_fisher_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_fisher_pvalue_detail(statistic, "n") AS TABLE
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
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_fisher_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_liptak_critical(alpha, "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_liptak_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE _tb_found END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((_tb_found + _tb_step) - _tb_found) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_liptak_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_liptak_critical_detail(alpha, "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE _tb_found END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((_tb_found + _tb_step) - _tb_found) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_liptak_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_liptak_pvalue(statistic, "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_liptak_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '-inf'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '-inf'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, _tb_given AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_liptak_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_liptak_pvalue_detail(statistic, "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '-inf'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN 1 > 0 THEN _tb_given <= '-inf'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, _tb_given AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_liptak_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_lrt_critical(alpha, "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_lrt_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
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
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_arg_n - 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_lrt_curves _tb_span
    ON (_tb_args._tb_arg_n - 1) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_lrt_critical_detail(alpha, "n") AS TABLE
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
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, (_tb_args._tb_arg_n - 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_lrt_curves _tb_span
    ON (_tb_args._tb_arg_n - 1) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_lrt_pvalue(statistic, "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_lrt_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_arg_n - 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_lrt_curves _tb_span
    ON (_tb_args._tb_arg_n - 1) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_lrt_pvalue_detail(statistic, "n") AS TABLE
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
  FROM (SELECT *, list_transform(_tb_s1, lambda _tb_v, _tb_i: _tb_w1 * _tb_v + _tb_w2 * _tb_s2[_tb_i] + _tb_w3 * _tb_s3[_tb_i] + _tb_w4 * _tb_s4[_tb_i]) AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, (_tb_args._tb_arg_n - 1) AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / (_tb_args._tb_arg_n - 1)), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (size 1 to inf (23 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_lrt_curves _tb_span
    ON (_tb_args._tb_arg_n - 1) >= _tb_span._tb_from AND (_tb_args._tb_arg_n - 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_tippett_critical(alpha, "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_tippett_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_tippett_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_tippett_critical_detail(alpha, "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_tippett_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO meanvar_tippett_pvalue(statistic, "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "n"::DOUBLE]
  THEN error('meanvar_tippett_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_tippett_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_tippett_pvalue_detail(statistic, "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables ()' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_meanvar_tippett_curves _tb_span
    ON 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_chi2_critical(alpha, "k", "n" := 1) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_chi2_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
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
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_chi2_critical_detail(alpha, "k", "n" := 1) AS TABLE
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
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_chi2_pvalue(statistic, "k", "n" := 1) AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_chi2_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_chi2_pvalue_detail(statistic, "k", "n" := 1) AS TABLE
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
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_chi2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_e2_critical(alpha, "k", "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_e2_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + (_tb_size * exp((- _tb_found))))) END AS _tb_value,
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
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_e2_critical_detail(alpha, "k", "n") AS TABLE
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
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_e2_pvalue(statistic, "k", "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_e2_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_e2_pvalue_detail(statistic, "k", "n") AS TABLE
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
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_e2_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) >= _tb_span._tb_from AND (_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_t2_critical(alpha, "p", "k", "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_t2_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE (exp(_tb_found) / _tb_size) END AS _tb_value,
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
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 12, p 1 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_t2_critical_detail(alpha, "p", "k", "n") AS TABLE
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
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 12, p 1 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO ordered_t2_pvalue(statistic, "p", "k", "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE]
  THEN error('ordered_t2_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 12, p 1 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_t2_pvalue_detail(statistic, "p", "k", "n") AS TABLE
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
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 2 to 12, p 1 to 12, size 2 to inf (22 values))' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_ordered_t2_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) >= _tb_span._tb_from AND (((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO pearson_max_critical(alpha, "k") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE]
  THEN error('pearson_max_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE (exp(_tb_found) + (_tb_key_k * '1.3862943611198906'::DOUBLE)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((exp((_tb_found + _tb_step)) + (_tb_key_k * '1.3862943611198906'::DOUBLE)) - (exp(_tb_found) + (_tb_key_k * '1.3862943611198906'::DOUBLE))) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_pearson_max_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO pearson_max_critical_detail(alpha, "k") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE (exp(_tb_found) + (_tb_key_k * '1.3862943611198906'::DOUBLE)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs((exp((_tb_found + _tb_step)) + (_tb_key_k * '1.3862943611198906'::DOUBLE)) - (exp(_tb_found) + (_tb_key_k * '1.3862943611198906'::DOUBLE))) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_pearson_max_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO pearson_max_pvalue(statistic, "k") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE]
  THEN error('pearson_max_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT *, ln(greatest((_tb_given - (_tb_key_k * '1.3862943611198906'::DOUBLE)), 1e-300)) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_pearson_max_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO pearson_max_pvalue_detail(statistic, "k") AS TABLE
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
  FROM (SELECT *, ln(greatest((_tb_given - (_tb_key_k * '1.3862943611198906'::DOUBLE)), 1e-300)) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_pearson_max_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO quantile_scale_critical(alpha, "family", "k", "n", "ratio", "shape" := NULL) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]
  THEN error('quantile_scale_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * _tb_found)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * (_tb_found + _tb_step))) - exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * _tb_found))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '0.0001'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (0.0001 to 0.9998)' END) AS _tb_reason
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
  FROM (SELECT _tb_args._tb_key_family, _tb_args._tb_key_k, _tb_args._tb_key_n, _tb_args._tb_key_ratio, _tb_args._tb_key_shape, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args LEFT JOIN _tb_quantile_scale_curves _tb_span
    ON _tb_args._tb_key_family IS NOT DISTINCT FROM _tb_span._tb_key_family AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND _tb_args._tb_key_n IS NOT DISTINCT FROM _tb_span._tb_key_n AND _tb_args._tb_key_ratio IS NOT DISTINCT FROM _tb_span._tb_key_ratio AND _tb_args._tb_key_shape IS NOT DISTINCT FROM _tb_span._tb_key_shape AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO quantile_scale_critical_detail(alpha, "family", "k", "n", "ratio", "shape" := NULL) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * _tb_found)) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * (_tb_found + _tb_step))) - exp((sign((_tb_key_ratio - '1.0'::DOUBLE)) * _tb_found))) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < '0.0001'::DOUBLE OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN 'alpha is outside the tables (0.0001 to 0.9998)' END) AS _tb_reason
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
  FROM (SELECT _tb_args._tb_key_family, _tb_args._tb_key_k, _tb_args._tb_key_n, _tb_args._tb_key_ratio, _tb_args._tb_key_shape, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args LEFT JOIN _tb_quantile_scale_curves _tb_span
    ON _tb_args._tb_key_family IS NOT DISTINCT FROM _tb_span._tb_key_family AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND _tb_args._tb_key_n IS NOT DISTINCT FROM _tb_span._tb_key_n AND _tb_args._tb_key_ratio IS NOT DISTINCT FROM _tb_span._tb_key_ratio AND _tb_args._tb_key_shape IS NOT DISTINCT FROM _tb_span._tb_key_shape AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO quantile_scale_pvalue(statistic, "family", "k", "n", "ratio", "shape" := NULL) AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]
  THEN error('quantile_scale_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '0.0001'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '0.0001'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '0.0001'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN sign((_tb_key_ratio - '1.0'::DOUBLE)) > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN sign((_tb_key_ratio - '1.0'::DOUBLE)) > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (sign((_tb_key_ratio - '1.0'::DOUBLE)) * ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_family, _tb_args._tb_key_k, _tb_args._tb_key_n, _tb_args._tb_key_ratio, _tb_args._tb_key_shape, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args LEFT JOIN _tb_quantile_scale_curves _tb_span
    ON _tb_args._tb_key_family IS NOT DISTINCT FROM _tb_span._tb_key_family AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND _tb_args._tb_key_n IS NOT DISTINCT FROM _tb_span._tb_key_n AND _tb_args._tb_key_ratio IS NOT DISTINCT FROM _tb_span._tb_key_ratio AND _tb_args._tb_key_shape IS NOT DISTINCT FROM _tb_span._tb_key_shape AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO quantile_scale_pvalue_detail(statistic, "family", "k", "n", "ratio", "shape" := NULL) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '0.0001'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '0.0001'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '0.0001'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN sign((_tb_key_ratio - '1.0'::DOUBLE)) > 0 THEN _tb_given > 'inf'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN sign((_tb_key_ratio - '1.0'::DOUBLE)) > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= 'inf'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (sign((_tb_key_ratio - '1.0'::DOUBLE)) * ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_family, _tb_args._tb_key_k, _tb_args._tb_key_n, _tb_args._tb_key_ratio, _tb_args._tb_key_shape, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args LEFT JOIN _tb_quantile_scale_curves _tb_span
    ON _tb_args._tb_key_family IS NOT DISTINCT FROM _tb_span._tb_key_family AND _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND _tb_args._tb_key_n IS NOT DISTINCT FROM _tb_span._tb_key_n AND _tb_args._tb_key_ratio IS NOT DISTINCT FROM _tb_span._tb_key_ratio AND _tb_args._tb_key_shape IS NOT DISTINCT FROM _tb_span._tb_key_shape AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO stepdown_fisher_critical(alpha, "p", "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('stepdown_fisher_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE exp((1 * _tb_found)) END AS _tb_value,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_fisher_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_fisher_critical_detail(alpha, "p", "n") AS TABLE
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_fisher_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO stepdown_fisher_pvalue(statistic, "p", "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('stepdown_fisher_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_fisher_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_fisher_pvalue_detail(statistic, "p", "n") AS TABLE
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_fisher_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO stepdown_tippett_critical(alpha, "p", "n") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('stepdown_tippett_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_tippett_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_tippett_critical_detail(alpha, "p", "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_alpha AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_tippett_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO stepdown_tippett_pvalue(statistic, "p", "n") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] AND ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE]
  THEN error('stepdown_tippett_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_tippett_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_tippett_pvalue_detail(statistic, "p", "n") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_p, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (p 1 to 30)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n) _tb_args LEFT JOIN _tb_stepdown_tippett_curves _tb_span
    ON _tb_args._tb_key_p IS NOT DISTINCT FROM _tb_span._tb_key_p AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO tippett_critical(alpha, "k") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE]
  THEN error('tippett_critical cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_tippett_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO tippett_critical_detail(alpha, "k") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, CASE WHEN _tb_in_atom THEN 0 ELSE ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found))) END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs(('1.0'::DOUBLE / ('1.0'::DOUBLE + exp((_tb_found + _tb_step)))) - ('1.0'::DOUBLE / ('1.0'::DOUBLE + exp(_tb_found)))) END AS _tb_error, 'interpolated' AS _tb_source,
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
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_tippett_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE MACRO tippett_pvalue(statistic, "k") AS
CASE WHEN (SELECT ["statistic"::DOUBLE, "k"::DOUBLE]) IS DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE] AND ["statistic"::DOUBLE, "k"::DOUBLE] IS NOT DISTINCT FROM ["statistic"::DOUBLE, "k"::DOUBLE]
  THEN error('tippett_pvalue cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_tippett_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer) END;

CREATE OR REPLACE MACRO tippett_pvalue_detail(statistic, "k") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, greatest(_tb_tail, '1e-09'::DOUBLE) AS _tb_value,
    greatest(_tb_tail, '1e-09'::DOUBLE) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < '1e-09'::DOUBLE THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given > '1.0'::DOUBLE ELSE _tb_given < '0.0'::DOUBLE END THEN 'the statistic cannot take this value' END) AS _tb_reason
  FROM (SELECT *, CASE WHEN CASE WHEN -1 > 0 THEN _tb_given <= '0.0'::DOUBLE ELSE _tb_given >= '1.0'::DOUBLE END THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail
  FROM (SELECT *, CASE WHEN _tb_passed = _tb_knot THEN least(greatest(_tb_depths[_tb_first + 0] * _tb_weight(_tb_at, _tb_n0, _tb_n1, _tb_n2, _tb_n3) + _tb_depths[_tb_first + 1] * _tb_weight(_tb_at, _tb_n1, _tb_n2, _tb_n3, _tb_n0) + _tb_depths[_tb_first + 2] * _tb_weight(_tb_at, _tb_n2, _tb_n3, _tb_n0, _tb_n1) + _tb_depths[_tb_first + 3] * _tb_weight(_tb_at, _tb_n3, _tb_n0, _tb_n1, _tb_n2), _tb_depths[_tb_knot]), _tb_depths[_tb_knot + 1])
      ELSE _tb_depths[_tb_knot] + _tb_slope * (_tb_at - _tb_scores[_tb_knot]) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative
  FROM (SELECT *, _tb_scores[_tb_first + 0] AS _tb_n0, _tb_scores[_tb_first + 1] AS _tb_n1, _tb_scores[_tb_first + 2] AS _tb_n2, _tb_scores[_tb_first + 3] AS _tb_n3,
    (_tb_depths[_tb_knot + 1] - _tb_depths[_tb_knot]) / (_tb_scores[_tb_knot + 1] - _tb_scores[_tb_knot]) AS _tb_slope
  FROM (SELECT *, least(greatest(_tb_passed, 1), len(_tb_scores) - 1) AS _tb_knot, least(greatest(_tb_passed - 1, 1), len(_tb_scores) - 3) AS _tb_first
  FROM (SELECT *, len(list_filter(_tb_scores, lambda _tb_v: _tb_v <= _tb_at)) AS _tb_passed
  FROM (SELECT *, (ln(greatest(('1.0'::DOUBLE - _tb_given), 1e-300)) - ln(greatest(_tb_given, 1e-300))) AS _tb_at
  FROM (SELECT *, _tb_s1 AS _tb_scores
  FROM (SELECT _tb_args._tb_key_k, _tb_args._tb_arg_statistic AS _tb_given, 1 AS _tb_size, CASE WHEN _tb_is_node THEN 1 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x1, _tb_x2, _tb_x3, _tb_x4) END AS _tb_w1, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x2, _tb_x3, _tb_x4, _tb_x1) END AS _tb_w2, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x3, _tb_x4, _tb_x1, _tb_x2) END AS _tb_w3, CASE WHEN _tb_is_node THEN 0 ELSE _tb_weight(('-1.0'::DOUBLE / 1), _tb_x4, _tb_x1, _tb_x2, _tb_x3) END AS _tb_w4,
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE 
      WHEN _tb_args._tb_arg_statistic IS NULL OR _tb_args._tb_key_k IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_statistic) THEN 'statistic must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT true THEN 'too few observations for this design'
      WHEN _tb_mass IS NULL THEN 'the design is outside the tables (k 1 to 100)' END AS _tb_refusal
  FROM (SELECT "statistic"::DOUBLE AS _tb_arg_statistic, "k"::DOUBLE AS _tb_key_k) _tb_args LEFT JOIN _tb_tippett_curves _tb_span
    ON _tb_args._tb_key_k IS NOT DISTINCT FROM _tb_span._tb_key_k AND 1 >= _tb_span._tb_from AND 1 < _tb_span._tb_to) _tb_step0) _tb_step0) _tb_step1) _tb_step2) _tb_step3) _tb_step4) _tb_step5) _tb_step6) _tb_answer;

CREATE OR REPLACE VIEW _tb_fisher_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."standard_effect"::DOUBLE AS _tb_node0, _tb_file."alpha"::DOUBLE AS _tb_node1, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_fisher_power _tb_file;

CREATE OR REPLACE TABLE _tb_fisher_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_fisher_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO fisher_power(alpha, "k", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]
  THEN error('fisher_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_fisher_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_fisher_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_fisher_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO fisher_power_detail(alpha, "k", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_fisher_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_fisher_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_fisher_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_hotelling_grid AS SELECT _tb_file."p"::DOUBLE AS _tb_key_p, _tb_file."n_minus_p"::DOUBLE AS _tb_node0, _tb_file."standard_effect"::DOUBLE AS _tb_node1, _tb_file."alpha"::DOUBLE AS _tb_node2, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_hotelling_power _tb_file;

CREATE OR REPLACE TABLE _tb_hotelling_axis0 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / ((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) + 2)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / (_tb_members[1] + 2)), ('-1.0'::DOUBLE / (_tb_members[2] + 2)), ('-1.0'::DOUBLE / (_tb_members[3] + 2)), ('-1.0'::DOUBLE / (_tb_members[4] + 2))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_hotelling_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_hotelling_axis1 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_hotelling_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_hotelling_axis2 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_hotelling_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO hotelling_power(alpha, "p", "n", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]
  THEN error('hotelling_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 12, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_hotelling_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_hotelling_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_hotelling_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_hotelling_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO hotelling_power_detail(alpha, "p", "n", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 12, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_hotelling_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_hotelling_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_hotelling_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_hotelling_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_liptak_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."standard_effect"::DOUBLE AS _tb_node0, _tb_file."alpha"::DOUBLE AS _tb_node1, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_liptak_power _tb_file;

CREATE OR REPLACE TABLE _tb_liptak_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_liptak_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO liptak_power(alpha, "k", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]
  THEN error('liptak_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_liptak_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_liptak_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_liptak_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO liptak_power_detail(alpha, "k", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_liptak_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_liptak_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_liptak_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_meanvar_fisher_grid AS SELECT _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."standard_ratio"::DOUBLE AS _tb_node1, _tb_file."standard_effect"::DOUBLE AS _tb_node2, _tb_file."alpha"::DOUBLE AS _tb_node3, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_meanvar_fisher_power _tb_file;

CREATE OR REPLACE TABLE _tb_meanvar_fisher_axis0 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / sqrt(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 0))) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / sqrt(greatest(_tb_members[1], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[2], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[3], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[4], 0)))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_meanvar_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_fisher_axis1 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_meanvar_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_fisher_axis2 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_meanvar_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_fisher_axis3 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node3)) AS nodes FROM _tb_meanvar_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO meanvar_fisher_power(alpha, "n", "effect", "ratio" := 1.0) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]
  THEN error('meanvar_fisher_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_fisher_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_fisher_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_fisher_power_detail(alpha, "n", "effect", "ratio" := 1.0) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_fisher_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_fisher_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_fisher_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_meanvar_liptak_grid AS SELECT _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."standard_ratio"::DOUBLE AS _tb_node1, _tb_file."standard_effect"::DOUBLE AS _tb_node2, _tb_file."alpha"::DOUBLE AS _tb_node3, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_meanvar_liptak_power _tb_file;

CREATE OR REPLACE TABLE _tb_meanvar_liptak_axis0 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / sqrt(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 0))) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / sqrt(greatest(_tb_members[1], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[2], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[3], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[4], 0)))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_meanvar_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_liptak_axis1 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_meanvar_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_liptak_axis2 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_meanvar_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_liptak_axis3 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node3)) AS nodes FROM _tb_meanvar_liptak_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO meanvar_liptak_power(alpha, "n", "effect", "ratio" := 1.0) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]
  THEN error('meanvar_liptak_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_liptak_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_liptak_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_liptak_power_detail(alpha, "n", "effect", "ratio" := 1.0) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_liptak_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_liptak_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_liptak_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_meanvar_lrt_grid AS SELECT _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."standard_ratio"::DOUBLE AS _tb_node1, _tb_file."standard_effect"::DOUBLE AS _tb_node2, _tb_file."alpha"::DOUBLE AS _tb_node3, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_meanvar_lrt_power _tb_file;

CREATE OR REPLACE TABLE _tb_meanvar_lrt_axis0 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / sqrt(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 0))) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / sqrt(greatest(_tb_members[1], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[2], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[3], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[4], 0)))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_meanvar_lrt_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_lrt_axis1 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_meanvar_lrt_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_lrt_axis2 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_meanvar_lrt_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_lrt_axis3 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node3)) AS nodes FROM _tb_meanvar_lrt_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO meanvar_lrt_power(alpha, "n", "effect", "ratio" := 1.0) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]
  THEN error('meanvar_lrt_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_lrt_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_lrt_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_lrt_power_detail(alpha, "n", "effect", "ratio" := 1.0) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_lrt_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_lrt_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_lrt_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_meanvar_tippett_grid AS SELECT _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."standard_ratio"::DOUBLE AS _tb_node1, _tb_file."standard_effect"::DOUBLE AS _tb_node2, _tb_file."alpha"::DOUBLE AS _tb_node3, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_meanvar_tippett_power _tb_file;

CREATE OR REPLACE TABLE _tb_meanvar_tippett_axis0 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / sqrt(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 0))) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / sqrt(greatest(_tb_members[1], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[2], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[3], 0))), ('-1.0'::DOUBLE / sqrt(greatest(_tb_members[4], 0)))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_meanvar_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_tippett_axis1 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_meanvar_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_tippett_axis2 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_meanvar_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_meanvar_tippett_axis3 AS
SELECT _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT list_sort(list(DISTINCT _tb_node3)) AS nodes FROM _tb_meanvar_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO meanvar_tippett_power(alpha, "n", "effect", "ratio" := 1.0) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] AND ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "ratio"::DOUBLE]
  THEN error('meanvar_tippett_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_tippett_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_tippett_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO meanvar_tippett_power_detail(alpha, "n", "effect", "ratio" := 1.0) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n 2 to 1000000000 (18 values), standard_effect 0 to 1000 (42 values), standard_ratio -6 to 8 (57 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped0, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_at1, (ln(greatest(_tb_args._tb_arg_ratio, 1e-300)) * sqrt(greatest(('2.0'::DOUBLE * _tb_args._tb_arg_n), 0))) AS _tb_warped1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_at2, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_arg_n, 0))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_ratio IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_ratio) THEN 'ratio must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "ratio"::DOUBLE AS _tb_arg_ratio) _tb_args) _tb_point
  LEFT JOIN _tb_meanvar_tippett_axis0 _tb_span0
    ON _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis1 _tb_span1
    ON _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis2 _tb_span2
    ON _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_meanvar_tippett_axis3 _tb_span3
    ON _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_meanvar_tippett_grid _tb_grid
    ON _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_ordered_chi2_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."standard_effect"::DOUBLE AS _tb_node0, _tb_file."alpha"::DOUBLE AS _tb_node1, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_ordered_chi2_power _tb_file;

CREATE OR REPLACE TABLE _tb_ordered_chi2_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_ordered_chi2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_chi2_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_ordered_chi2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO ordered_chi2_power(alpha, "k", "n", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]
  THEN error('ordered_chi2_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 12, standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_chi2_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_chi2_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_chi2_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_chi2_power_detail(alpha, "k", "n", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 12, standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_at0, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_chi2_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_chi2_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_chi2_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_ordered_e2_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."standard_effect"::DOUBLE AS _tb_node1, _tb_file."alpha"::DOUBLE AS _tb_node2, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_ordered_e2_power _tb_file;

CREATE OR REPLACE TABLE _tb_ordered_e2_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_ordered_e2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_e2_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_ordered_e2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_e2_axis2 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_ordered_e2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO ordered_e2_power(alpha, "k", "n", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]
  THEN error('ordered_e2_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 12, n 2 to 1000000000000 (16 values), standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / _tb_args._tb_arg_n) AS _tb_warped0, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_at1, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_e2_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_e2_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_e2_axis2 _tb_span2
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span2._tb_key_k AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_ordered_e2_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_e2_power_detail(alpha, "k", "n", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 12, n 2 to 1000000000000 (16 values), standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / _tb_args._tb_arg_n) AS _tb_warped0, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_at1, (_tb_args._tb_arg_effect * sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_e2_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_e2_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_e2_axis2 _tb_span2
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span2._tb_key_k AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_ordered_e2_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_ordered_t2_grid AS SELECT _tb_file."p"::DOUBLE AS _tb_key_p, _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."n"::DOUBLE AS _tb_node0, _tb_file."rho"::DOUBLE AS _tb_node1, _tb_file."standard_effect"::DOUBLE AS _tb_node2, _tb_file."alpha"::DOUBLE AS _tb_node3, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_ordered_t2_power _tb_file;

CREATE OR REPLACE TABLE _tb_ordered_t2_axis0 AS
SELECT _tb_key_p, _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / _tb_members[1]), ('-1.0'::DOUBLE / _tb_members[2]), ('-1.0'::DOUBLE / _tb_members[3]), ('-1.0'::DOUBLE / _tb_members[4])] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_ordered_t2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_t2_axis1 AS
SELECT _tb_key_p, _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (- sqrt(greatest(('1.0'::DOUBLE - (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END)), 0))) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [(- sqrt(greatest(('1.0'::DOUBLE - _tb_members[1]), 0))), (- sqrt(greatest(('1.0'::DOUBLE - _tb_members[2]), 0))), (- sqrt(greatest(('1.0'::DOUBLE - _tb_members[3]), 0))), (- sqrt(greatest(('1.0'::DOUBLE - _tb_members[4]), 0)))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_ordered_t2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_t2_axis2 AS
SELECT _tb_key_p, _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, _tb_key_k, list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_ordered_t2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_ordered_t2_axis3 AS
SELECT _tb_key_p, _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, _tb_key_k, list_sort(list(DISTINCT _tb_node3)) AS nodes FROM _tb_ordered_t2_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO ordered_t2_power(alpha, "p", "k", "n", "effect", "rho" := 0.0) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "rho"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "rho"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "rho"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE, "rho"::DOUBLE]
  THEN error('ordered_t2_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 6, n 2 to 1000000000000 (16 values), p 1 to 5, rho 0/0.1/0.3/0.5/0.7/0.9, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, _tb_key_k, _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / _tb_args._tb_arg_n) AS _tb_warped0, _tb_args._tb_arg_rho AS _tb_at1, (- sqrt(greatest(('1.0'::DOUBLE - _tb_args._tb_arg_rho), 0))) AS _tb_warped1, (_tb_args._tb_arg_effect * (sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0)) * sqrt(greatest((_tb_args._tb_key_p / ('1.0'::DOUBLE + ((_tb_args._tb_key_p - 1) * _tb_args._tb_arg_rho))), 0)))) AS _tb_at2, (_tb_args._tb_arg_effect * (sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0)) * sqrt(greatest((_tb_args._tb_key_p / ('1.0'::DOUBLE + ((_tb_args._tb_key_p - 1) * _tb_args._tb_arg_rho))), 0)))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_rho IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_rho) THEN 'rho must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "rho"::DOUBLE AS _tb_arg_rho) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_t2_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_t2_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_t2_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span2._tb_key_k AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_ordered_t2_axis3 _tb_span3
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span3._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span3._tb_key_k AND _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_ordered_t2_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO ordered_t2_power_detail(alpha, "p", "k", "n", "effect", "rho" := 0.0) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 2 to 6, n 2 to 1000000000000 (16 values), p 1 to 5, rho 0/0.1/0.3/0.5/0.7/0.9, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped3, _tb_span3._tb_x0, _tb_span3._tb_x1, _tb_span3._tb_x2, _tb_span3._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node AND _tb_span2._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span3._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * CASE WHEN _tb_span3._tb_is_node THEN 1 ELSE coalesce((_tb_warped3 - _tb_span3._tb_other_end) / (_tb_span3._tb_x0 - _tb_span3._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, _tb_key_k, _tb_args._tb_arg_n AS _tb_at0, ('-1.0'::DOUBLE / _tb_args._tb_arg_n) AS _tb_warped0, _tb_args._tb_arg_rho AS _tb_at1, (- sqrt(greatest(('1.0'::DOUBLE - _tb_args._tb_arg_rho), 0))) AS _tb_warped1, (_tb_args._tb_arg_effect * (sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0)) * sqrt(greatest((_tb_args._tb_key_p / ('1.0'::DOUBLE + ((_tb_args._tb_key_p - 1) * _tb_args._tb_arg_rho))), 0)))) AS _tb_at2, (_tb_args._tb_arg_effect * (sqrt(greatest((((_tb_args._tb_arg_n * _tb_args._tb_key_k) * (_tb_args._tb_key_k + '1.0'::DOUBLE)) / ('12.0'::DOUBLE * (_tb_args._tb_key_k - 1))), 0)) * sqrt(greatest((_tb_args._tb_key_p / ('1.0'::DOUBLE + ((_tb_args._tb_key_p - 1) * _tb_args._tb_arg_rho))), 0)))) AS _tb_warped2, _tb_args._tb_arg_alpha AS _tb_at3, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped3, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL OR _tb_args._tb_arg_rho IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT isfinite(_tb_args._tb_arg_rho) THEN 'rho must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT ((((_tb_args._tb_key_k * (_tb_args._tb_arg_n - 1)) - _tb_args._tb_key_p) + 1) > 1) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect, "rho"::DOUBLE AS _tb_arg_rho) _tb_args) _tb_point
  LEFT JOIN _tb_ordered_t2_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_ordered_t2_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_ordered_t2_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span2._tb_key_k AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_ordered_t2_axis3 _tb_span3
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span3._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span3._tb_key_k AND _tb_at3 >= _tb_span3._tb_from AND _tb_at3 < _tb_span3._tb_to
  LEFT JOIN _tb_ordered_t2_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node AND _tb_grid._tb_node3 = _tb_span3._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_pearson_max_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."standard_effect"::DOUBLE AS _tb_node0, _tb_file."alpha"::DOUBLE AS _tb_node1, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_pearson_max_power _tb_file;

CREATE OR REPLACE TABLE _tb_pearson_max_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_pearson_max_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_pearson_max_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_pearson_max_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO pearson_max_power(alpha, "k", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]
  THEN error('pearson_max_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_pearson_max_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_pearson_max_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_pearson_max_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO pearson_max_power_detail(alpha, "k", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (51 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_at0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest(_tb_args._tb_key_k, 0))) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_pearson_max_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_pearson_max_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_pearson_max_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_quantile_scale_grid AS SELECT _tb_file."family"::VARCHAR AS _tb_key_family, _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."n"::DOUBLE AS _tb_key_n, _tb_file."ratio"::DOUBLE AS _tb_key_ratio, _tb_file."shape"::DOUBLE AS _tb_key_shape, _tb_file."alpha"::DOUBLE AS _tb_node0, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_quantile_scale_power _tb_file;

CREATE OR REPLACE TABLE _tb_quantile_scale_axis0 AS
SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_quantile_scale_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO quantile_scale_power(alpha, "family", "k", "n", "ratio", "shape" := NULL) AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "n"::DOUBLE, "ratio"::DOUBLE, "shape"::DOUBLE]
  THEN error('quantile_scale_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span0._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, _tb_args._tb_arg_alpha AS _tb_at0, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped0, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args) _tb_point
  LEFT JOIN _tb_quantile_scale_axis0 _tb_span0
    ON _tb_point._tb_key_family IS NOT DISTINCT FROM _tb_span0._tb_key_family AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_point._tb_key_n IS NOT DISTINCT FROM _tb_span0._tb_key_n AND _tb_point._tb_key_ratio IS NOT DISTINCT FROM _tb_span0._tb_key_ratio AND _tb_point._tb_key_shape IS NOT DISTINCT FROM _tb_span0._tb_key_shape AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_quantile_scale_grid _tb_grid
    ON _tb_point._tb_key_family IS NOT DISTINCT FROM _tb_grid._tb_key_family AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_point._tb_key_n IS NOT DISTINCT FROM _tb_grid._tb_key_n AND _tb_point._tb_key_ratio IS NOT DISTINCT FROM _tb_grid._tb_key_ratio AND _tb_point._tb_key_shape IS NOT DISTINCT FROM _tb_grid._tb_key_shape AND _tb_grid._tb_node0 = _tb_span0._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO quantile_scale_power_detail(alpha, "family", "k", "n", "ratio", "shape" := NULL) AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, family cauchy/exponential/gamma/laplace/logistic/normal/pareto/rayleigh/weibull, k 2 to 5, n 20/30/50/100/200, ratio 0.5/0.75/1.25/1.3/1.5/2, shape 1.5/2/3)'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span0._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_family, _tb_key_k, _tb_key_n, _tb_key_ratio, _tb_key_shape, _tb_args._tb_arg_alpha AS _tb_at0, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped0, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_family IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_key_n IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_key_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_n = floor(_tb_args._tb_key_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "family"::VARCHAR AS _tb_key_family, "k"::DOUBLE AS _tb_key_k, "n"::DOUBLE AS _tb_key_n, "ratio"::DOUBLE AS _tb_key_ratio, "shape"::DOUBLE AS _tb_key_shape) _tb_args) _tb_point
  LEFT JOIN _tb_quantile_scale_axis0 _tb_span0
    ON _tb_point._tb_key_family IS NOT DISTINCT FROM _tb_span0._tb_key_family AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_point._tb_key_n IS NOT DISTINCT FROM _tb_span0._tb_key_n AND _tb_point._tb_key_ratio IS NOT DISTINCT FROM _tb_span0._tb_key_ratio AND _tb_point._tb_key_shape IS NOT DISTINCT FROM _tb_span0._tb_key_shape AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_quantile_scale_grid _tb_grid
    ON _tb_point._tb_key_family IS NOT DISTINCT FROM _tb_grid._tb_key_family AND _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_point._tb_key_n IS NOT DISTINCT FROM _tb_grid._tb_key_n AND _tb_point._tb_key_ratio IS NOT DISTINCT FROM _tb_grid._tb_key_ratio AND _tb_point._tb_key_shape IS NOT DISTINCT FROM _tb_grid._tb_key_shape AND _tb_grid._tb_node0 = _tb_span0._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_stepdown_fisher_grid AS SELECT _tb_file."p"::DOUBLE AS _tb_key_p, _tb_file."n_minus_p"::DOUBLE AS _tb_node0, _tb_file."standard_effect"::DOUBLE AS _tb_node1, _tb_file."alpha"::DOUBLE AS _tb_node2, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_stepdown_fisher_power _tb_file;

CREATE OR REPLACE TABLE _tb_stepdown_fisher_axis0 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / ((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) + 2)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / (_tb_members[1] + 2)), ('-1.0'::DOUBLE / (_tb_members[2] + 2)), ('-1.0'::DOUBLE / (_tb_members[3] + 2)), ('-1.0'::DOUBLE / (_tb_members[4] + 2))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_stepdown_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_stepdown_fisher_axis1 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_stepdown_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_stepdown_fisher_axis2 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_stepdown_fisher_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO stepdown_fisher_power(alpha, "p", "n", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]
  THEN error('stepdown_fisher_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 6, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_stepdown_fisher_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_stepdown_fisher_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_stepdown_fisher_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_stepdown_fisher_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_fisher_power_detail(alpha, "p", "n", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 6, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_stepdown_fisher_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_stepdown_fisher_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_stepdown_fisher_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_stepdown_fisher_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_stepdown_tippett_grid AS SELECT _tb_file."p"::DOUBLE AS _tb_key_p, _tb_file."n_minus_p"::DOUBLE AS _tb_node0, _tb_file."standard_effect"::DOUBLE AS _tb_node1, _tb_file."alpha"::DOUBLE AS _tb_node2, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_stepdown_tippett_power _tb_file;

CREATE OR REPLACE TABLE _tb_stepdown_tippett_axis0 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ('-1.0'::DOUBLE / ((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) + 2)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [('-1.0'::DOUBLE / (_tb_members[1] + 2)), ('-1.0'::DOUBLE / (_tb_members[2] + 2)), ('-1.0'::DOUBLE / (_tb_members[3] + 2)), ('-1.0'::DOUBLE / (_tb_members[4] + 2))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_stepdown_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_stepdown_tippett_axis1 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_stepdown_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_stepdown_tippett_axis2 AS
SELECT _tb_key_p, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_p, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_p, list_sort(list(DISTINCT _tb_node2)) AS nodes FROM _tb_stepdown_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO stepdown_tippett_power(alpha, "p", "n", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "p"::DOUBLE, "n"::DOUBLE, "effect"::DOUBLE]
  THEN error('stepdown_tippett_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 6, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_stepdown_tippett_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_stepdown_tippett_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_stepdown_tippett_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_stepdown_tippett_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO stepdown_tippett_power_detail(alpha, "p", "n", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, n_minus_p 1 to 1000000000 (18 values), p 1 to 6, standard_effect 0 to 1000 (47 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped2, _tb_span2._tb_x0, _tb_span2._tb_x1, _tb_span2._tb_x2, _tb_span2._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node AND _tb_span1._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span2._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * CASE WHEN _tb_span2._tb_is_node THEN 1 ELSE coalesce((_tb_warped2 - _tb_span2._tb_other_end) / (_tb_span2._tb_x0 - _tb_span2._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_p, (_tb_args._tb_arg_n - _tb_args._tb_key_p) AS _tb_at0, ('-1.0'::DOUBLE / ((_tb_args._tb_arg_n - _tb_args._tb_key_p) + 2)) AS _tb_warped0, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_at1, (abs(_tb_args._tb_arg_effect) * sqrt(greatest((('1.0'::DOUBLE * _tb_args._tb_arg_n) * _tb_args._tb_key_p), 0))) AS _tb_warped1, _tb_args._tb_arg_alpha AS _tb_at2, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped2, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_p IS NULL OR _tb_args._tb_arg_n IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_p BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_p = floor(_tb_args._tb_key_p)) THEN 'p must be a whole number from 1 to 1e12'
      WHEN NOT (_tb_args._tb_arg_n BETWEEN 1 AND 1000000000000 AND _tb_args._tb_arg_n = floor(_tb_args._tb_arg_n)) THEN 'n must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT (_tb_args._tb_arg_n > _tb_args._tb_key_p) THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "p"::DOUBLE AS _tb_key_p, "n"::DOUBLE AS _tb_arg_n, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_stepdown_tippett_axis0 _tb_span0
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span0._tb_key_p AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_stepdown_tippett_axis1 _tb_span1
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span1._tb_key_p AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_stepdown_tippett_axis2 _tb_span2
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_span2._tb_key_p AND _tb_at2 >= _tb_span2._tb_from AND _tb_at2 < _tb_span2._tb_to
  LEFT JOIN _tb_stepdown_tippett_grid _tb_grid
    ON _tb_point._tb_key_p IS NOT DISTINCT FROM _tb_grid._tb_key_p AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node AND _tb_grid._tb_node2 = _tb_span2._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW _tb_tippett_grid AS SELECT _tb_file."k"::DOUBLE AS _tb_key_k, _tb_file."standard_effect"::DOUBLE AS _tb_node0, _tb_file."alpha"::DOUBLE AS _tb_node1, _tb_file."power" AS _tb_power, _tb_file."error" AS _tb_error, _tb_file."interpolation_error" AS _tb_interpolation_error, _tb_file."alpha_interpolation_error" AS _tb_alpha_interpolation_error
FROM _tb_tippett_power _tb_file;

CREATE OR REPLACE TABLE _tb_tippett_axis0 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN (CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [_tb_members[1], _tb_members[2], _tb_members[3], _tb_members[4]] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node0)) AS nodes FROM _tb_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE TABLE _tb_tippett_axis1 AS
SELECT _tb_key_k, _tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, _tb_x[(member + 0) % 4 + 1] AS _tb_x0, _tb_x[(member + 1) % 4 + 1] AS _tb_x1, _tb_x[(member + 2) % 4 + 1] AS _tb_x2, _tb_x[(member + 3) % 4 + 1] AS _tb_x3,
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN ln(greatest((CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END), 1e-300)) END AS _tb_other_end
FROM (
  SELECT _tb_key_k, span % 2 = 1 AS _tb_is_node, nodes[(span + 1) // 2] AS _tb_left, nodes[span // 2 + 1] AS _tb_right,
    CASE WHEN _tb_is_node THEN _tb_left * (1 - 1e-09 * sign(_tb_left)) - 1e-300 ELSE _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 END AS _tb_from,
    CASE WHEN _tb_is_node THEN _tb_left * (1 + 1e-09 * sign(_tb_left)) + 1e-300 ELSE _tb_right * (1 - 1e-09 * sign(_tb_right)) - 1e-300 END AS _tb_to,
    [CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 0] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 1] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 2] END, CASE WHEN span % 2 = 1 THEN nodes[(span + 1) // 2] ELSE nodes[least(greatest(span // 2 - 1, 1), len(nodes) - 3) + 3] END] AS _tb_members,
    [ln(greatest(_tb_members[1], 1e-300)), ln(greatest(_tb_members[2], 1e-300)), ln(greatest(_tb_members[3], 1e-300)), ln(greatest(_tb_members[4], 1e-300))] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT _tb_key_k, list_sort(list(DISTINCT _tb_node1)) AS nodes FROM _tb_tippett_grid GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= 5
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node;

CREATE OR REPLACE MACRO tippett_power(alpha, "k", "effect") AS
CASE WHEN (SELECT ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]) IS DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] AND ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE] IS NOT DISTINCT FROM ["alpha"::DOUBLE, "k"::DOUBLE, "effect"::DOUBLE]
  THEN error('tippett_power cannot take count(*) or a window function: use count(column), or compute it in a subquery first')
  ELSE (SELECT unnest([CASE WHEN _tb_reason IS NULL THEN _tb_value END]) FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (65 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * '1.0'::DOUBLE) AS _tb_at0, (_tb_args._tb_arg_effect * '1.0'::DOUBLE) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_tippett_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_tippett_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_tippett_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer) END;

CREATE OR REPLACE MACRO tippett_power_detail(alpha, "k", "effect") AS TABLE
SELECT CASE WHEN _tb_reason IS NULL THEN _tb_value END AS "value", CASE WHEN _tb_reason IS NULL THEN _tb_error END AS "error", CASE WHEN _tb_reason IS NULL THEN _tb_source END AS "source", _tb_reason AS "reason" FROM (SELECT *, least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN 'the design or level is outside the tables (alpha 0.005/0.01/0.025/0.05/0.1, k 1 to 100 (33 values), standard_effect 0 to 1000 (65 values))'
      WHEN _tb_error > '0.002'::DOUBLE
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason
  FROM (SELECT sum(CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped0, _tb_span0._tb_x0, _tb_span0._tb_x1, _tb_span0._tb_x2, _tb_span0._tb_x3) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE _tb_weight(_tb_warped1, _tb_span1._tb_x0, _tb_span1._tb_x1, _tb_span1._tb_x2, _tb_span1._tb_x3) END * _tb_power) AS _tb_sum, sqrt(sum((true)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_error) ^ 2 + sum((NOT (true AND _tb_span0._tb_is_node))::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_interpolation_error) ^ 2 + sum((NOT _tb_span1._tb_is_node)::INTEGER * CASE WHEN _tb_span0._tb_is_node THEN 1 ELSE coalesce((_tb_warped0 - _tb_span0._tb_other_end) / (_tb_span0._tb_x0 - _tb_span0._tb_other_end), 0) END * CASE WHEN _tb_span1._tb_is_node THEN 1 ELSE coalesce((_tb_warped1 - _tb_span1._tb_other_end) / (_tb_span1._tb_x0 - _tb_span1._tb_other_end), 0) END * _tb_grid._tb_alpha_interpolation_error) ^ 2) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM (SELECT _tb_key_k, (_tb_args._tb_arg_effect * '1.0'::DOUBLE) AS _tb_at0, (_tb_args._tb_arg_effect * '1.0'::DOUBLE) AS _tb_warped0, _tb_args._tb_arg_alpha AS _tb_at1, ln(greatest(_tb_args._tb_arg_alpha, 1e-300)) AS _tb_warped1, CASE 
      WHEN _tb_args._tb_arg_alpha IS NULL OR _tb_args._tb_key_k IS NULL OR _tb_args._tb_arg_effect IS NULL THEN 'an argument is NULL'
      WHEN NOT isfinite(_tb_args._tb_arg_alpha) THEN 'alpha must be finite'
      WHEN NOT (_tb_args._tb_key_k BETWEEN 1 AND 1000000000000 AND _tb_args._tb_key_k = floor(_tb_args._tb_key_k)) THEN 'k must be a whole number from 1 to 1e12'
      WHEN NOT isfinite(_tb_args._tb_arg_effect) THEN 'effect must be finite'
      WHEN NOT (_tb_args._tb_arg_alpha > 0 AND _tb_args._tb_arg_alpha < 1) THEN 'alpha must lie in (0, 1)'
      WHEN NOT true THEN 'too few observations for this design' END AS _tb_refusal FROM (SELECT "alpha"::DOUBLE AS _tb_arg_alpha, "k"::DOUBLE AS _tb_key_k, "effect"::DOUBLE AS _tb_arg_effect) _tb_args) _tb_point
  LEFT JOIN _tb_tippett_axis0 _tb_span0
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span0._tb_key_k AND _tb_at0 >= _tb_span0._tb_from AND _tb_at0 < _tb_span0._tb_to
  LEFT JOIN _tb_tippett_axis1 _tb_span1
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_span1._tb_key_k AND _tb_at1 >= _tb_span1._tb_from AND _tb_at1 < _tb_span1._tb_to
  LEFT JOIN _tb_tippett_grid _tb_grid
    ON _tb_point._tb_key_k IS NOT DISTINCT FROM _tb_grid._tb_key_k AND _tb_grid._tb_node0 = _tb_span0._tb_node AND _tb_grid._tb_node1 = _tb_span1._tb_node) _tb_step0) _tb_answer;

CREATE OR REPLACE VIEW critical_values AS
SELECT '' AS law, 0::DOUBLE AS alpha, NULL::BIGINT AS p, NULL::BIGINT AS k, NULL::BIGINT AS n, 0::DOUBLE AS critical, 0::DOUBLE AS error WHERE false
UNION ALL BY NAME SELECT 'fisher' AS law, * FROM _tb_fisher_critical
UNION ALL BY NAME SELECT 'hotelling' AS law, * FROM _tb_hotelling_critical
UNION ALL BY NAME SELECT 'liptak' AS law, * FROM _tb_liptak_critical
UNION ALL BY NAME SELECT 'meanvar_fisher' AS law, * FROM _tb_meanvar_fisher_critical
UNION ALL BY NAME SELECT 'meanvar_liptak' AS law, * FROM _tb_meanvar_liptak_critical
UNION ALL BY NAME SELECT 'meanvar_lrt' AS law, * FROM _tb_meanvar_lrt_critical
UNION ALL BY NAME SELECT 'meanvar_tippett' AS law, * FROM _tb_meanvar_tippett_critical
UNION ALL BY NAME SELECT 'ordered_chi2' AS law, * FROM _tb_ordered_chi2_critical
UNION ALL BY NAME SELECT 'ordered_e2' AS law, * FROM _tb_ordered_e2_critical
UNION ALL BY NAME SELECT 'ordered_t2' AS law, * FROM _tb_ordered_t2_critical
UNION ALL BY NAME SELECT 'pearson_max' AS law, * FROM _tb_pearson_max_critical
UNION ALL BY NAME SELECT 'quantile_scale' AS law, * FROM _tb_quantile_scale_critical
UNION ALL BY NAME SELECT 'stepdown_fisher' AS law, * FROM _tb_stepdown_fisher_critical
UNION ALL BY NAME SELECT 'stepdown_tippett' AS law, * FROM _tb_stepdown_tippett_critical
UNION ALL BY NAME SELECT 'tippett' AS law, * FROM _tb_tippett_critical;

CREATE OR REPLACE VIEW powers AS
SELECT '' AS law, 0::DOUBLE AS alpha, NULL::BIGINT AS p, NULL::BIGINT AS k, NULL::BIGINT AS n, 0::DOUBLE AS power, 0::DOUBLE AS error WHERE false
UNION ALL BY NAME SELECT 'fisher' AS law, * FROM _tb_fisher_power
UNION ALL BY NAME SELECT 'hotelling' AS law, * FROM _tb_hotelling_power
UNION ALL BY NAME SELECT 'liptak' AS law, * FROM _tb_liptak_power
UNION ALL BY NAME SELECT 'meanvar_fisher' AS law, * FROM _tb_meanvar_fisher_power
UNION ALL BY NAME SELECT 'meanvar_liptak' AS law, * FROM _tb_meanvar_liptak_power
UNION ALL BY NAME SELECT 'meanvar_lrt' AS law, * FROM _tb_meanvar_lrt_power
UNION ALL BY NAME SELECT 'meanvar_tippett' AS law, * FROM _tb_meanvar_tippett_power
UNION ALL BY NAME SELECT 'ordered_chi2' AS law, * FROM _tb_ordered_chi2_power
UNION ALL BY NAME SELECT 'ordered_e2' AS law, * FROM _tb_ordered_e2_power
UNION ALL BY NAME SELECT 'ordered_t2' AS law, * FROM _tb_ordered_t2_power
UNION ALL BY NAME SELECT 'pearson_max' AS law, * FROM _tb_pearson_max_power
UNION ALL BY NAME SELECT 'quantile_scale' AS law, * FROM _tb_quantile_scale_power
UNION ALL BY NAME SELECT 'stepdown_fisher' AS law, * FROM _tb_stepdown_fisher_power
UNION ALL BY NAME SELECT 'stepdown_tippett' AS law, * FROM _tb_stepdown_tippett_power
UNION ALL BY NAME SELECT 'tippett' AS law, * FROM _tb_tippett_power;
