variables:
  x1: [-2, 2]
  x2: [-2, 2]
minimize:
  f1: x1
  f2: x2
constraints:
  g1: x1^2 + x2^2 <= 1
  g2: (x1 - 0.2)^2 + (x2 + 0.2)^2 <= 1
