# Does the cooperation pay? The hybrid against each of its parts, and against each pair with a proof.
problems:
  - ../tanaka.yaml
  - ../kim.yaml
  - ../osy.yaml
  - ../nbi.yaml
  - ../speed-reducer.yaml
  - ../welded-beam.yaml
  - ../portfolio.yaml
  - {file: ../mop.yaml, set: {n: 10}}
  - ../kursawe.yaml
  - ../viennet.yaml
  - ../eggholder.yaml
  - ../keane.yaml
# One thread each, so that no solver has more of the machine, and so that the nodes repeat.
solver: {deterministic: true}
solvers:
  hybrid: {}
  no-evolution: {without: [evolution]}
  no-continuation: {without: [continuation]}
  search-alone: {without: [evolution, continuation]}
  evolution-alone: {without: [search, continuation], time-limit: 1s}
seeds: 7
time-limit: 10s
warm-up: 15s
