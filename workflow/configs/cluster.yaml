# The ordered laws for p, k ≤ 30, to the accuracy of the shipped T̄² tables. docs/performance.md gives its cost.
out: cluster-tables
error: {usual: 0.00083, far: 0.0033}
sizes: [{from: 1, to: 12}, 14, 16, 19, 22, 26, 31, 37, 44, 52, 62, 75, 90, 110, 135, 170, 220, 290, 400, 600, 1000, 2000, 5000, inf]
job_seconds: 300

laws:
  ordered_t2:
    p: {from: 1, to: 30}
    k: {from: 2, to: 30}
    floor: 1e-15
    error: {usual: 1e-5, far: 5e-4}
    sizes: [{from: 1, to: 24}, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 44, 47, 50, 53, 56, 59, 62, 66, 70, 74, 78,
            83, 88, 93, 98, 104, 110, 116, 123, 130, 138, 146, 154, 163, 172, 182, 193, 204, 216, 229, 242, 256,
            271, 287, 304, 322, 341, 361, 382, 404, 428, 453, 479, 507, 537, 571, 610, 654, 705, 765, 836, 922,
            1030, 1160, 1330, 1560, 1890, 2390, 3250, 5090, 11700, inf]
  ordered_chi2:
    k: {from: 2, to: 30}
  ordered_e2:
    k: {from: 2, to: 30}
