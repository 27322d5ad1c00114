# Sheet 3: class groups
# Go through it with Enter, and try each exercise first: nfsh --step examples/sheet3_classes.nf

# 1. Find all factorisations of 10 into irreducibles in Z[sqrt-6], and of 27 in Z[sqrt-26].
factorisations Q(sqrt-6), 10
factorisations Q(sqrt-26), 27

# 2. Use Minkowski's bound to show that Q(sqrt-43) has class number 1.
minkowski Q(sqrt-43)
primes Q(sqrt-43), 2
primes Q(sqrt-43), 3

# 3. In Q(sqrt-17), find the order of the class of P = (3, 1 + sqrt-17), and the class group.
K = Q(sqrt-17)
P = ideal K, 3, 1 + sqrt-17
explain principal P^2
principal P^4
classgroup K

# 4. List the reduced forms of discriminant -68, and match them with the classes of exercise 3.
forms -68

# 5. The order Z[3i] has discriminant -36. Show that its class number is not that of Z[i].
forms -36 | count

# 6. For which n up to 30 is the class number of Q(sqrt -n) odd? Guess a rule.
family x^2 + n for n=1..30 | unique | where class_number % 2 = 1 | select n, disc, class_number

# 7. Test genus theory: the 2-rank of the class group is one less than the number of ramified primes.
enumerate sig=0,1 disc<5000 | count by length(ramified_primes) - rank(class_group, 2)
