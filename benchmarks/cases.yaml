# Groups of cases. A case's file is relative to this one; `set`, `relative` and `absolute` are as on the command line.
# A problem with no objective is traced.
front:
  two-discs: {file: ../configs/two-discs.yaml}
  ball-and-plane: {file: ../configs/ball-and-plane.yaml}
  tanaka: {file: ../configs/tanaka.yaml}
  kim: {file: ../configs/kim.yaml}
  osy: {file: ../configs/osy.yaml}
  nbi: {file: ../configs/nbi.yaml}
  speed-reducer: {file: ../configs/speed-reducer.yaml}
  speed-reducer-integer: {file: ../configs/speed-reducer-integer.yaml}
  welded-beam: {file: ../configs/welded-beam.yaml}
  portfolio: {file: ../configs/portfolio.yaml}
  ball: {file: ../configs/ball.yaml}
  mop: {file: ../configs/mop.yaml}
  zdt3: {file: ../configs/zdt3.yaml}
  kursawe: {file: ../configs/kursawe.yaml}
  viennet: {file: ../configs/viennet.yaml}
  dtlz2: {file: ../configs/dtlz2.yaml}
single:
  banana: {file: ../configs/banana.yaml, absolute: 1e-8, relative: 0}
  kinked-ball: {file: ../configs/kinked-ball.yaml, absolute: 1e-8, relative: 0}
  process-synthesis: {file: ../configs/process-synthesis.yaml, absolute: 1e-8, relative: 0}
  michalewicz-20: {file: ../configs/michalewicz.yaml, set: {n: 20}, absolute: 1e-8, relative: 0}
  michalewicz-70: {file: ../configs/michalewicz.yaml, set: {n: 70}, absolute: 1e-8, relative: 0}
  eggholder-5: {file: ../configs/eggholder.yaml, set: {n: 5}, absolute: 1e-8, relative: 0}
  eggholder-8: {file: ../configs/eggholder.yaml, set: {n: 8}, absolute: 1e-8, relative: 0}
  keane-4: {file: ../configs/keane.yaml, set: {n: 4}, absolute: 1e-8, relative: 0}
  keane-5: {file: ../configs/keane.yaml, set: {n: 5}, absolute: 1e-8, relative: 0}
  rana-5: {file: ../configs/rana.yaml, set: {n: 5}, absolute: 1e-8, relative: 0}
  sine-envelope-4: {file: ../configs/sine-envelope.yaml, set: {n: 4}, absolute: 1e-6, relative: 0}
curves:
  flower: {file: ../configs/flower.yaml}
  sharp-flower: {file: ../configs/flower.yaml, set: {depth: 0.9999}}
  two-spheres: {file: ../configs/two-spheres.yaml}
  robot: {file: ../configs/robot.yaml}
hard:
  kim-1e-5: {file: ../configs/kim.yaml, relative: 1e-5}
  osy-1e-5: {file: ../configs/osy.yaml, relative: 1e-5}
  nbi-1e-5: {file: ../configs/nbi.yaml, relative: 1e-5}
  speed-reducer-1e-5: {file: ../configs/speed-reducer.yaml, relative: 1e-5}
  mop-200: {file: ../configs/mop.yaml, set: {n: 200}}
  lz3: {file: ../configs/lz3.yaml}
  eggholder-10: {file: ../configs/eggholder.yaml, set: {n: 10}, absolute: 1e-8, relative: 0}
  rana-7: {file: ../configs/rana.yaml, set: {n: 7}, absolute: 1e-8, relative: 0}
  lennard-jones-5: {file: ../configs/lennard-jones-5.yaml, absolute: 1e-9, relative: 0}
