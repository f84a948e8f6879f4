variables:
  x: [0.9, 2]
  y: [-2, 2]
constraints:
  - x^2 + y^2 = 1
start: {x: 1, y: 0}
