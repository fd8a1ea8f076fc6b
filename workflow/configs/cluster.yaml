# The ordered laws for p, k ≤ 30, at a third of the shipped tables' error. docs/cluster.md gives its cost.
out: cluster-tables
floor: 1e-15
error: {usual: 1e-5, far: 5e-4}
sizes: [{from: 1, to: 12}, 14, 16, 19, 22, 26, 31, 37, 44, 52, 62, 75, 90, 110, 135, 170, 220, 290, 400, 600, 1000, 2000, 5000, inf]
job_seconds: 300

laws:
  ordered_t2:
    p: {from: 1, to: 30}
    k: {from: 2, to: 30}
  ordered_chi2:
    k: {from: 2, to: 30}
  ordered_e2:
    k: {from: 2, to: 30}
