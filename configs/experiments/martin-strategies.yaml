# The search strategies of Martin (2014) 5.3.2: four orders of the boxes by three ways to split them.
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
  oc1-sc1: {search: {order: oc1, split: sc1}}
  oc1-sc2: {search: {order: oc1, split: sc2}}
  oc1-sc3: {search: {order: oc1, split: sc3}}
  oc2-sc1: {search: {order: oc2, split: sc1}}
  oc2-sc2: {search: {order: oc2, split: sc2}}
  oc2-sc3: {search: {order: oc2, split: sc3}}
  oc3-sc1: {search: {order: oc3, split: sc1}}
  oc3-sc2: {search: {order: oc3, split: sc2}}
  oc3-sc3: {search: {order: oc3, split: sc3}}
  oc4-sc1: {search: {order: oc4, split: sc1}}
  oc4-sc2: {search: {order: oc4, split: sc2}}
  oc4-sc3: {search: {order: oc4, split: sc3}}
seeds: 3
time-limit: 20s
