g3 1 1 0	# problem unknown
 10 4 2 1 1 	# vars, constraints, objectives, ranges, eqns
 1 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 4 7 2 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 1 1 1 1 1 	# discrete variables: binary, integer, nonlinear (b,c,o)
 11 8 	# nonzeros in Jacobian, obj. gradient
 5 1	# max name lengths: constraints, variables
 1 0 0 0 1	# common exprs: b,c,o,c1,o1
S0 1 priority
1 3
S5 1 scaling_factor
1 0.5
V10 0 0	#nl(e)
o2	#*
v0	#x
v1	#k
C0	#band
o0	#+
v10	#nl(e)
o2	#*
v2	#z
v3	#j
C1	#cap
n0
C2	#floor
n0
C3	#link
n0
V11 1 5	#e
4 2
v10	#nl(e)
O0 0	#cost
o0	#+
o0	#+
o5	#^
v11	#e
n2
o2	#*
o44	#exp
v5	#u
v6	#t
n1
O1 1	#gain
n0
d1
1 1.5
x1	# initial guess
0 1.5	#x
r	#4 ranges (rhs's)
0 1 8	#band
1 4	#cap
2 -3	#floor
4 0.25	#link
b	#10 bounds (on variables)
0 0.1 4	#x
0 1 5	#k
1 7	#z
0 0 3	#j
2 -2	#y
0 0 1	#u
0 -2 2	#t
3	#w
0 0 1	#b
0 0 9	#n
k9	#intermediate Jacobian column lengths
1
2
4
5
7
7
7
9
10
J0 5	#band
0 0
1 0
2 0
3 0
4 2
J1 2	#cap
7 1
9 0.5
J2 2	#floor
2 1
8 1
J3 2	#link
4 -1
7 1
G0 6	#cost
0 0
1 0
4 0
5 0
6 0
8 3
G1 2	#gain
7 1
9 -1
