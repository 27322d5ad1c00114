# Sheet 4: units
# Go through it with Enter, and try each exercise first: nfsh --step examples/sheet4_units.nf

# 1. Find the fundamental unit of Q(sqrt19), and so the least solution of x^2 - 19 y^2 = 1.
units Q(sqrt19)
norm Q(sqrt19), 170 + 39sqrt19

# 2. The fundamental unit of Q(sqrt13) does not lie in Z[sqrt13]. Which power of it does?
u = element Q(sqrt13), (3 + sqrt13)/2
norm u
u^2
u^3

# 3. Show that 1 + cbrt2 + cbrt4 is a unit, and find its inverse.
norm 1 + cbrt2 + cbrt4
1/(1 + cbrt2 + cbrt4)

# 4. Show that 1 + zeta5 is a unit, and that it is phi times a root of unity.
norm Q(zeta5), 1 + zeta5
((1 + zeta5)/phi)^10 == 1

# 5. What does Dirichlet's theorem say of the units of Q(cos(2pi/7))? Find them.
units Q(cos(2pi/7))

# 6. Find all elements of norm 7 in Z[sqrt2], up to units. Is there one of norm 3?
normeq Q(sqrt2), 7
normeq Q(sqrt2), 3

# 7. The class number formula: h R / sqrt(disc) is L(1, chi)/2. Watch it in the first real fields.
enumerate sig=2,0 disc<30 | with L = 2 * class_number * regulator / sqrt(disc) | select disc, L
