# A first look at the hybrid against its parts. It takes under a minute.
problems:
  - ../tanaka.yaml
  - ../speed-reducer.yaml
  - {file: ../mop.yaml, set: {n: 5}}
solvers:
  hybrid: {}
  search-alone: {without: [evolution, continuation]}
  nsga2-alone: {without: [search, continuation]}
seeds: 5
time-limit: 1s
warm-up: 4s
