# The grids of the shipped tables. docs/cluster.md describes every key.
seed: 1

alpha: [0.1, 0.05, 0.025, 0.01, 0.005, 0.001]  # the levels of tables/critical
floor: 1e-9
error: {usual: 0.0025, far: 0.01}
# Curves are computed at these error degrees of freedom, and interpolated between them.
sizes: [{from: 1, to: 8}, 10, 12, 15, 19, 24, 31, 40, 52, 68, 90, 125, 190, 350, 1000, inf]

laws:
  ordered_t2:
    <<: &vectors
      p: {from: 1, to: 12}
      k: {from: 2, to: 12}
      <<: &fine
        floor: 1e-15
        error: {usual: 1e-5, far: 5e-4}
      sizes: [{from: 1, to: 16}, 18, 20, 22, 24, 26, 29, 32, 35, 39, 43, 47, 52, 57, 62, 67, 73, 79, 86, 93, 101, 110,
              120, 131, 144, 160, 181, 206, 237, 276, 328, 400, 500, 660, 980, 1900, inf]
    power:
      p: {from: 1, to: 5}
      k: {from: 2, to: 6}
      alpha: &levels [0.1, 0.05, 0.025, 0.01, 0.005, 0.0025, 0.001]
      n: &counts [{from: 2, to: 10}, 12, 15, 20, 30, 50, 100, 1e12]
      rho: [0, 0.1, 0.3, 0.5, 0.7, 0.9]
      standard_effect: &wide_effects
        [{from: 0, to: 8, step: 0.4}, 8.6, 9.3, 10.2, 11.3, 12.6, 14.2, 16, 18.5, 21.5, 25, 29.5, 35, 42, 50, 60,
         72, 87, 105, 127, 155, 190, 235, 300, 400, 600, 1000]
      also:
        - {p: {from: 6, to: 10}, k: 2, n: [{from: 5, to: 10}, 12, 15, 20, 30, 60, 1e12], rho: &some_rhos [0, 0.15, 0.4, 0.7, 0.9]}
        - {p: 1, k: {from: 7, to: 10}}
        # Each draw is a quadratic programme in p(k − 1) unknowns, so larger designs have fewer nodes and draws.
        - <<: &larger
            n: [5, 7, 10, 16, 28, 70, 1e12]
            rho: *some_rhos
            standard_effect: [{from: 0, to: 10, step: 0.5}, 11, 12, 13.5, 15.5, 18, 22, 28, 38, 55, 100, 300, 1000]
            error: 0.004
          p: {from: 2, to: 6}
          k: {from: 3, to: 10}
        - {<<: *larger, p: {from: 7, to: 10}, k: {from: 3, to: 6}}
        - {<<: *larger, p: {from: 7, to: 8}, k: {from: 7, to: 8}}
  ordered_chi2:
    k: {from: 2, to: 30}
    power:
      k: {from: 2, to: 12}
      alpha: *levels
      standard_effect: &effects [{from: 0, to: 10, step: 0.25}, 11, 12, 14, 17, 21, 27, 36, 50, 100, 1000]
  ordered_e2:
    k: {from: 2, to: 20}
    power: {k: {from: 2, to: 12}, alpha: *levels, n: *counts, standard_effect: *wide_effects}
  ordered_sum:
    k: {from: 2, to: 20}
    power:
      k: {from: 2, to: 5}
      also: [{k: {from: 6, to: 10}, error: 0.004}]
      alpha: *levels
      n: [3, 4, 5, 7, 11, 25, 1e12]
      p: [1, 2, 3, 5, 12]
      rho: *some_rhos
      standard_effect: [{from: 0, to: 7, step: 0.5}, 8, 9, 10.5, 12.5, 15, 19, 25, 35, 55, 100, 300, 1000]

  williams: &doses
    k: {from: 2, to: 20}
    power: {k: {from: 2, to: 12}, alpha: *levels, n: *counts, standard_effect: *wide_effects}
  dunnett:
    <<: *doses
    two_sided: [false, true]
  studentized_range:
    k: {from: 2, to: 20}
    df: [{from: 1, to: 100}, 120, 240, inf]

  wilks: &manova
    <<: *vectors
    n: [{from: 2, to: 30}, 40, 50, 60, 80, 100]
  roy: *manova
  lawley_hotelling: *manova
  pillai:
    <<: *manova
    error: {usual: 0.004, far: 5e-4}  # for the kink at p = 2, k = 3 and 2 error df; the rest is far closer

  hotelling:
    p: {from: 1, to: 30}
    power:
      p: {from: 1, to: 12}
      alpha: *levels
      n_minus_p: &spare [{from: 1, to: 10}, 12, 15, 20, 30, 50, 100, 300, 1e9]
      standard_effect: *wide_effects
  stepdown_fisher: &stepdown
    p: {from: 1, to: 30}
    power: {p: {from: 1, to: 10}, alpha: *levels, n_minus_p: *spare, standard_effect: *wide_effects}
  stepdown_tippett: *stepdown
  stepdown_classical: *stepdown

  meanvar_fisher: &meanvar
    power:
      alpha: *levels
      n: [{from: 2, to: 10}, 12, 15, 20, 30, 50, 100, 300, 2000, 1e9]
      standard_ratio: [-27.5, -21, -16.5, -13, -10.5, -9, -8, -7.2, -6.5, {from: -6, to: 8, step: 0.25}, 8.5, 9.2, 10,
                       11.3, 13.3, 16.5, 21, 27.5]
      standard_effect: [{from: 0, to: 7, step: 0.25}, 7.5, 8, 9, 10, 12, 14, 17, 21, 27, 36, 50, 100, 1000]
  meanvar_tippett: *meanvar
  meanvar_liptak: *meanvar
  meanvar_lrt: *meanvar

  fisher: &combination
    k: {from: 1, to: 100}
    power: {k: &studies [{from: 1, to: 30}, 40, 50, 100], alpha: *levels, standard_effect: *effects}
  tippett:
    k: {from: 1, to: 100}
    power: {k: *studies, alpha: *levels, standard_effect: [{from: 0, to: 7, step: 0.125}, 7.5, 8, 9, 11, 15, 25, 100, 1000]}
  liptak: *combination
  two_sided: *combination
  pearson_max: *combination

  quantile_scale:
    floor: 1e-4
    error: {usual: 0.005}
    family: [normal, exponential, logistic, cauchy, laplace, rayleigh]
    <<: &samples
      k: {from: 2, to: 5}
      n: [20, 30, 50, 100, 200]
      ratio: [0.5, 0.75, 1.25, 1.3, 1.5, 2]
    also:
      - {family: weibull, shape: 1.5, <<: *samples}
      - {family: gamma, shape: 3, <<: *samples}
      - {family: pareto, shape: 2, <<: *samples}
    power: {alpha: *levels}
    spacings:
      - family: [normal, exponential, logistic, cauchy, laplace, rayleigh]
        <<: &spacings
          k: {from: 1, to: 12}
          observed: [[0, 1], [0, 0.9], [0, 0.8], [0, 0.5], [0.1, 1], [0.1, 0.9], [0.1, 0.8]]
      - {family: [weibull, gamma, pareto], shape: [0.5, 1.5, 2, 3], <<: *spacings}
  quantile_estimate:
    floor: 1e-4
    error: {usual: 0.01, far: 0.03}  # and 0.005 for tails down to 0.025
    alternative: [greater, less]
    family: [normal, exponential, logistic, cauchy, laplace, rayleigh]
    <<: &every_sample
      k: {from: 1, to: 5}
      n: {from: 1, to: 100}
    also:
      - {family: weibull, shape: 1.5, <<: *every_sample}
      - {family: gamma, shape: 3, <<: *every_sample}
      - {family: pareto, shape: 2, <<: *every_sample}
