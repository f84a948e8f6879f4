variables:
  x: [0, 3]
  y: [0, 1]
minimize:
  f1: x + y^2
  f2: cos(5*x)/2 - x + y*(y - 0.5)
