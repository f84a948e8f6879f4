# Charibde against its parts, on the problems of Vanaret (2015) table 6.9, and against our defaults.
problems:
  - {file: ../michalewicz.yaml, set: {n: 50}}
  - {file: ../sine-envelope.yaml, set: {n: 5}, solver: {absolute: 1e-6}}
  - {file: ../eggholder.yaml, set: {n: 7}}
  - {file: ../keane.yaml, set: {n: 4}}
  - {file: ../rana.yaml, set: {n: 5}}
solver: {absolute: 1e-8, relative: 0}
solvers:
  charibde: {preset: charibde}
  search-alone: {preset: charibde, without: [evolution, continuation], search: {order: oc1}}
  evolution-alone: {preset: charibde, without: [search, continuation], time-limit: 2s}
  certifront: {}
seeds: 5
time-limit: 30s
