# Sheet 1: rings of integers
# Go through it with Enter, and try each exercise first: nfsh --step examples/sheet1_integers.nf

# 1. Which of these numbers are algebraic integers? Find their minimal polynomials.
minpoly (1 + sqrt13)/2
minpoly (1 + sqrt7)/2
minpoly (sqrt2 + sqrt6)/2
integral (1 + cbrt10 + cbrt100)/3

# 2. Find the norm and the trace of 2 - cbrt3 + cbrt9, and write its inverse without a root below.
K = Q(cbrt3)
a = element K, 2 - cbrt3 + cbrt9
norm a
trace a
1/a

# 3. Show that the root can be taken: 11 + 6 sqrt2 is a square in Z[sqrt2].
sqrt(11 + 6sqrt2)

# 4. Compare the discriminants of the bases 1, sqrt21 and 1, (1 + sqrt21)/2 with that of the field.
polydisc Q(sqrt21), 1, sqrt21
polydisc Q(sqrt21), 1, (1 + sqrt21)/2
disc Q(sqrt21)

# 5. The discriminant of x^3 + x - 1 is squarefree. What follows for the ring of integers?
polydisc x^3 + x - 1
basis x^3 + x - 1

# 6. Z[cbrt19] is not the whole ring of integers of its field. Find its index, and an integral basis.
basis Q(cbrt19)
explain basis x^3 - 19

# 7. Show that Q(sqrt3, i) is a cyclotomic field.
zeta12 == (sqrt3 + i)/2
isom Q(sqrt3, i), Q(zeta12)
