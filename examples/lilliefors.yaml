definitions: [lilliefors.py]
out: my-tables
laws:
  lilliefors: {n: [5, 6, 8, 10, 15, 20, 30, 50, 100], draws: 1e6}
