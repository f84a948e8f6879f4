# Does the cooperation pay on the fronts of planning and design models?
problems:
  - ../assignment.yaml
  - ../ball-and-steps.yaml
  - ../batch-plant.yaml
  - ../battery.yaml
  - ../commitment.yaml
  - ../depots.yaml
  - ../few-assets.yaml
  - ../haulage.yaml
  - ../lattice-ball.yaml
  - ../lots.yaml
  - ../pooling.yaml
  - ../pressure-vessel.yaml
  - ../projects.yaml
  - ../spares.yaml
  - ../storm-drains.yaml
# One thread each, so that no solver has more of the machine, and so that the nodes repeat.
solver: {deterministic: true}
solvers:
  hybrid: {}
  no-evolution: {without: [evolution]}
  no-continuation: {without: [continuation]}
  search-alone: {without: [evolution, continuation]}
seeds: 3
time-limit: 60s
warm-up: 15s
