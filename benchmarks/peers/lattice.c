// SICA on hZ. Arguments: h and the number of steps. Prints the seconds taken, and the last state.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int count, char **arguments) {
  if (count != 3) return 2;
  double h = atof(arguments[1]), nu = 1 / 69.54, S = 323911, I = 61, C = 0, A = 0;
  long steps = atol(arguments[2]);
  clock_t start = clock();
  for (long k = 0; k < steps; k++) {
    double force = 0.752 * (I + 0.015 * C + 1.3 * A) / (S + I + C + A);
    double s = (S + h * 10724) / (1 + h * (force + nu));
    double i = (I + h * (force * S + 0.33 * A + 0.09 * C)) / (1 + h * (1.1 + nu));
    double c = (C + h * I) / (1 + h * (0.09 + nu));
    A = (A + h * 0.1 * I) / (1 + h * (1.33 + nu));
    S = s, I = i, C = c;
  }
  printf("%g %.17g %.17g %.17g %.17g\n", (double)(clock() - start) / CLOCKS_PER_SEC, S, I, C, A);
}
