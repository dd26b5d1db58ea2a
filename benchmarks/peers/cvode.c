// Arguments: sica or robertson, adams or bdf, and the relative tolerance.
// Prints the seconds of one run, without setting the solver up, and the last state.
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <time.h>

static int sica(double t, N_Vector state, N_Vector rate, void *data) {
  double *x = NV_DATA_S(state), *f = NV_DATA_S(rate), nu = 1 / 69.54;
  double infections = 0.752 * (x[1] + 0.015 * x[2] + 1.3 * x[3]) / (x[0] + x[1] + x[2] + x[3]) * x[0];
  f[0] = 10724 - infections - nu * x[0];
  f[1] = infections - (1.1 + nu) * x[1] + 0.33 * x[3] + 0.09 * x[2];
  f[2] = x[1] - (0.09 + nu) * x[2];
  f[3] = 0.1 * x[1] - (1.33 + nu) * x[3];
  return 0;
}

static int robertson(double t, N_Vector state, N_Vector rate, void *data) {
  double *x = NV_DATA_S(state), *f = NV_DATA_S(rate);
  f[0] = -0.04 * x[0] + 1e4 * x[1] * x[2];
  f[2] = 3e7 * x[1] * x[1];
  f[1] = -f[0] - f[2];
  return 0;
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  int isSica = !strcmp(arguments[1], "sica"), n = isSica ? 4 : 3, runs = 0;
  double first[] = {isSica ? 323911 : 1, isSica ? 61 : 0, 0, 0}, tolerance = atof(arguments[3]), reached;
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector x = N_VNew_Serial(n, context);
  N_VConst(0, x);
  SUNMatrix matrix = SUNDenseMatrix(n, n, context);
  void *solver = CVodeCreate(strcmp(arguments[2], "bdf") ? CV_ADAMS : CV_BDF, context);
  CVodeInit(solver, isSica ? sica : robertson, 0, x);
  CVodeSStolerances(solver, tolerance, tolerance * (isSica ? 1 : 1e-8));
  CVodeSetLinearSolver(solver, SUNLinSol_Dense(x, matrix, context), matrix);
  CVodeSetMaxNumSteps(solver, 1000000);
  clock_t start = clock();
  do {
    memcpy(NV_DATA_S(x), first, n * sizeof(double));
    CVodeReInit(solver, 0, x);
    if (CVode(solver, isSica ? 100 : 1e5, x, &reached, CV_NORMAL) < 0) return 1;
    runs++;
  } while (clock() - start < CLOCKS_PER_SEC / 5);
  printf("%g", (double)(clock() - start) / CLOCKS_PER_SEC / runs);
  for (int i = 0; i < n; i++) printf(" %.17g", NV_Ith_S(x, i));
  puts("");
}
