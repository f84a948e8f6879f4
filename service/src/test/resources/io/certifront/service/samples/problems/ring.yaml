parameters:
  radius: 1
variables:
  x: [-2, 2]
  y: [-2, 2]
maximize: x + y
constraints:
  circle: x^2 + y^2 = radius^2
