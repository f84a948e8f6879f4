variables:
  x[1..3]: [-4, 4]
  y[1..3]: [-4, 4]
minimize: sum(sin(3*x[i]*y[i]) + cos(i*x[i] + y[i]) + (x[i]^2 + y[i]^2)/9 for i in 1..3)
