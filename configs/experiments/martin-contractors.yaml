# The dominance contractors of Martin (2014) 5.3.1, in the direct and the inverse search.
# The thesis paves the Pareto set finely, for minutes a run; this proves the front to 1%.
# To pave instead, add a width such as `pave: 0.05` under `solver`. The seeds only repeat the timing.
problems:
  - ../kim.yaml
  - ../osy.yaml
  - ../speed-reducer.yaml
  - ../nbi.yaml
  - {file: ../mop.yaml, set: {n: 5}}
solver: {preset: martin-2014, relative: 0.01, deterministic: true}
solvers:
  basic: {search: {peeler: off, cid: off}}
  peel: {search: {peeler: on, cid: off}}
  peel+cid: {search: {peeler: on, cid: dominance}}
  peel+cid-full: {search: {peeler: on, cid: full}}
  inverse: {search: {method: inverse, peeler: off}}
  inverse+peel: {search: {method: inverse, peeler: on}}
seeds: 5
time-limit: 20s
