# Sheet 2: how primes split
# Go through it with Enter, and try each exercise first: nfsh --step examples/sheet2_primes.nf

# 1. Factor 13, 19 and 7 + 9i into Gaussian primes, and find the gcd of the first and the last.
factorisations Q(i), 13
factorisations Q(i), 19
factorisations Q(i), 7 + 9i
gcd Q(i), 13, 7 + 9i

# 2. Use Dedekind's theorem to factor 5, 7 and 11 in Q(cbrt5).
K = Q(cbrt5)
factor x^3 - 5 mod 5
factor x^3 - 5 mod 7
factor x^3 - 5 mod 11
primes K, 11

# 3. Check that the sum of e*f over the primes above 2 is the degree, in Q(zeta15).
primes Q(zeta15), 2

# 4. In Z[sqrt-6], let P = (5, 2 + sqrt-6). Show that P is prime, find its conjugate, and reduce
#    sqrt-6 modulo P.
P = ideal Q(sqrt-6), 5, 2 + sqrt-6
norm P
A = automorphisms Q(sqrt-6)
A[2](P)
P * A[2](P) == 5
sqrt-6 mod P

# 5. Factor the ideal (4 + sqrt-6), step by step.
explain factor Q(sqrt-6), 4 + sqrt-6

# 6. List the ideals of norm 18 in Z[sqrt-14], and count those of each norm up to 10.
ideals Q(sqrt-14), 18
ideals Q(sqrt-14), norm<=10 | count by norm

# 7. Which primes ramify in Q(sqrt2, sqrt-3)? Compare its discriminant with its different.
factorint disc(Q(sqrt2, sqrt-3))
different Q(sqrt2, sqrt-3) | factor
