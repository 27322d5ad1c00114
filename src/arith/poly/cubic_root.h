/* A real root of a cubic in doubles, with a proved radius. */
#ifndef NFSH_ARITH_POLY_CUBIC_ROOT_H
#define NFSH_ARITH_POLY_CUBIC_ROOT_H

/* Finds a root of c[3] x^3 + c[2] x^2 + c[1] x + c[0], whose coefficients are exact, given that it
 * is negative at low and positive at high. Returns an approximation x and sets *radius so that the
 * cubic changes sign on [x - radius, x + radius]; the radius is infinite if that is not shown. */
double cubic_root(double *radius, const double c[4], double low, double high);

#endif
