# A steel cantilever of rectangular section, with a load at its tip. Units are mm, N and kg.
parameters:
  load: 5000
  length: 400
  modulus: 210000
  density: 7.85e-6
  allowed_stress: 165
variables:
  width: [5, 60]
  height: [20, 120]
define:
  inertia: width*height^3/12
minimize:
  mass: density*length*width*height
  deflection: load*length^3/(3*modulus*inertia)
constraints:
  stress: 6*load*length/(width*height^2) <= allowed_stress
  slenderness: height <= 6*width
