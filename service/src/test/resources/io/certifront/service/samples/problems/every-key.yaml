name: every key
parameters:
  n: 2
  target: [0.2, 0.9]
  weight: [[1, 2], [3, 4]]
variables:
  x[1..n]: [0, 1]
  k: {bounds: [1, 3], type: integer}
define:
  miss(a, b): (a - b)^2
minimize:
  error: sum(weight[i, i]*miss(x[i], target[i]) for i in 1..n) + 0.01*k
maximize:
  first: x[1]
constraints:
  order: x[i] <= x[i+1] for i in 1..n-1
  total: 0.1 <= x[1] + x[2] <= 0.5*k
solver:
  relative: 0.1
  absolute: [1e-6, 1e-5]
  equality-tolerance: 1e-9
  time-limit: 5m
  node-limit: 100000
  threads: 1
  seed: 7
  deterministic: true
  without: [continuation]
  preset: default
  pave: 0.5
  quiet: true
  evolution: {population: 20, generations: 5}
  search:
    method: direct
    order: oc3
    split: sc3
    cid: dominance
    peeler: on
    monotonicity: on
    pair-monotonicity: on
    slicing: on
    sign-test: on
    rank-test: on
    multiplier-test: on
    mean-value: on
    baumann: on
    relaxation: on
    log-relaxation: on
    x-newton: on
    convexity: on
    local-solver: on
    box-consistency: on
    mohc: on
    shaving: on
    exact-ranges: on
    stationarity: on
    newton: on
    blocks: on
    chains: on
