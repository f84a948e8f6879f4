variables:
  x: [0, 1]
minimize: x
constraints:
  - x^2 >= 2
