name: stored
problems:
  - ../problems/discs.yaml
  - {file: ../problems/ring.yaml, set: {radius: 1.5}, name: wide-ring, solver: {relative: 1e-4}}
solvers:
  hybrid: {}
  thesis: {preset: martin-2014, search: {split: sc3}}
  other: {csv: {discs: designs.csv}}
seeds: [3]
time-limit: 1m
node-limit: 500
solver: {relative: 0.2, threads: 1, deterministic: true}
warm-up: 0s
