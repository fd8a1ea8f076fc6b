# A small, coarse grid that builds in seconds: for trying the workflow, and for tests.
out: quick-tables
alpha: [0.1, 0.05, 0.025, 0.01, 0.005]
floor: 1e-4
error: {usual: 0.03, far: 0.06}
sizes: [4, 6, 10, 20, 50, inf]
job_seconds: 1

laws:
  ordered_t2:
    p: [1, 2]
    k: 3
    n: [5, 10, 20]
    power: {p: 2, k: 3, n: 10, rho: 0, standard_effect: {from: 0, to: 4, step: 0.5}, error: 0.02}
  fisher:
    k: [2, 3]
    power: {standard_effect: {from: 0, to: 4, step: 0.5}}
