/* The fractional Adams method of Diethelm, Ford and Freed, with direct sums, for test-models/thesis/fractional-sir.hilger.
 * Usage: predictor-corrector STEPS. Prints S, I and R at t = 40. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { STATES = 3 };
static const double ORDER = 0.85, END = 40, START[STATES] = {0.99, 0.01, 0};

static void rates(const double *x, double *f) {
  f[0] = -0.5 * x[0] * x[1];
  f[2] = 0.2 * x[1];
  f[1] = -f[0] - f[2];
}

int main(int argc, char **argv) {
  int steps = argc == 2 ? atoi(argv[1]) : 0;
  if (steps < 1) return 2;
  double (*f)[STATES] = calloc(steps + 1, sizeof *f);
  double *rectangle = calloc(steps, sizeof *rectangle), *trapezoid = calloc(steps, sizeof *trapezoid);
  if (!f || !rectangle || !trapezoid) return 1;
  /* Long doubles, since these differences lose digits. */
  for (int k = 0; k < steps; k++) {
    rectangle[k] = powl(k + 1, ORDER) - powl(k, ORDER);
    trapezoid[k] = powl(k + 2, ORDER + 1) - 2 * powl(k + 1, ORDER + 1) + powl(k, ORDER + 1);
  }
  double reach = pow(END / steps, ORDER) / tgamma(ORDER + 1), x[STATES];
  rates(START, f[0]);
  for (int n = 0; n < steps; n++) {
    double first = powl(n, ORDER + 1) - (n - (long double)ORDER) * powl(n + 1, ORDER), guess[STATES], sum[STATES];
    for (int i = 0; i < STATES; i++) {
      guess[i] = rectangle[n] * f[0][i];
      sum[i] = first * f[0][i];
    }
    for (int j = 1; j <= n; j++) {
      for (int i = 0; i < STATES; i++) {
        guess[i] += rectangle[n - j] * f[j][i];
        sum[i] += trapezoid[n - j] * f[j][i];
      }
    }
    for (int i = 0; i < STATES; i++) x[i] = START[i] + reach * guess[i];
    rates(x, f[n + 1]);
    for (int i = 0; i < STATES; i++) x[i] = START[i] + reach / (ORDER + 1) * (sum[i] + f[n + 1][i]);
    rates(x, f[n + 1]);
  }
  printf("%.17g %.17g %.17g\n", x[0], x[1], x[2]);
  free(f), free(rectangle), free(trapezoid);
  return 0;
}
