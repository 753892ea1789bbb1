/* The baseline for networks with rate laws: C that is generated from the model, solved by SUNDIALS CVODE with BDF.
 * "dense" and "klu" have the exact Jacobian; "gmres" has none. Time all three and take the fastest.
 *
 *   ./laws_cvode dense|klu|gmres UNTIL RELATIVE_TOLERANCE SECONDS
 *
 * It includes model.h, which has the sizes, the start, the absolute tolerances, the Jacobian's pattern by column, and
 * rates(), slopes(), guards() and fire(). A comparison reads its entry of mode[], which changes only at a root of its guard.
 * It solves again and again for about SECONDS, and prints the species at ROWS times and then the least CPU time.
 */
#include <cvode/cvode.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunmatrix/sunmatrix_sparse.h>
#include <time.h>

#include "fast_vectors.h"
#include "model.h"

enum { ROWS = 101 };
static double rows[ROWS][SPECIES];

static int field(double t, N_Vector x, N_Vector dx, void *unused) {
  rates(t, NV_DATA_S(x), NV_DATA_S(dx));
  for (int i = 0; i < SPECIES; i++)
    if (!isfinite(NV_Ith_S(dx, i))) return 1;
  return 0;
}

static int roots(double t, N_Vector x, double *g, void *unused) { return guards(t, NV_DATA_S(x), g), 0; }

static int sparse(double t, N_Vector x, N_Vector f, SUNMatrix J, void *unused, N_Vector a, N_Vector b, N_Vector c) {
  for (int j = 0; j <= SPECIES; j++) SM_INDEXPTRS_S(J)[j] = first[j];
  for (int e = 0; e < first[SPECIES]; e++) SM_INDEXVALS_S(J)[e] = row[e];
  return slopes(t, NV_DATA_S(x), SM_DATA_S(J)), 0;
}

static int dense(double t, N_Vector x, N_Vector f, SUNMatrix J, void *unused, N_Vector a, N_Vector b, N_Vector c) {
  static double value[sizeof row / sizeof *row];
  slopes(t, NV_DATA_S(x), value);
  for (int j = 0; j < SPECIES; j++)
    for (int e = first[j]; e < first[j + 1]; e++) SM_ELEMENT_D(J, row[e], j) = value[e];
  return 0;
}

/* Gives each mode the sign of its guard, or of its crossing, and fires events until none is left. */
static void settle(double t, double *x, const int *crossed) {
  double before[GUARDS + 1], g[GUARDS + 1];
  guards(t, x, before);
  for (int k = 0; k < GUARDS; k++) mode[k] = crossed[k] ? 0 : mode[k];
  fire(t, x);
  do {
    guards(t, x, g);
    for (int k = 0; k < GUARDS; k++) mode[k] = crossed[k] && g[k] == before[k] ? crossed[k] : (g[k] > 0) - (g[k] < 0);
  } while (fire(t, x));
}

static void solve(const char *method, double until, double tolerance, SUNContext context) {
  N_Vector x = N_VNew_Serial(SPECIES, context);
  use_fast_vectors(x);
  N_Vector errors = N_VClone(x);
  memcpy(NV_DATA_S(x), initial, sizeof initial), memcpy(NV_DATA_S(errors), absolute_error, sizeof initial);
  int crossed[GUARDS + 1] = {0};
  double g[GUARDS + 1], t = 0;
  restart();
  guards(0, NV_DATA_S(x), g);
  for (int k = 0; k < GUARDS; k++) mode[k] = (g[k] > 0) - (g[k] < 0);
  settle(0, NV_DATA_S(x), crossed);
  memcpy(rows[0], NV_DATA_S(x), sizeof initial);
  /* CVODE reports no root at the very start. */
  settle(1e-14 * until, NV_DATA_S(x), crossed);

  void *solver = CVodeCreate(CV_BDF, context);
  CVodeInit(solver, field, 0, x);
  CVodeSVtolerances(solver, tolerance, errors);
  CVodeSetMaxNumSteps(solver, 1000000);
  if (GUARDS) CVodeRootInit(solver, GUARDS, roots);
  SUNMatrix J = NULL;
  SUNLinearSolver linear;
  if (!strcmp(method, "klu")) {
    linear = SUNLinSol_KLU(x, J = SUNSparseMatrix(SPECIES, SPECIES, first[SPECIES], CSC_MAT, context), context);
    SUNLinSol_KLUSetOrdering(linear, 0); /* AMD */
  } else if (!strcmp(method, "dense")) {
    linear = SUNLinSol_Dense(x, J = SUNDenseMatrix(SPECIES, SPECIES, context), context);
  } else {
    linear = SUNLinSol_SPGMR(x, SUN_PREC_NONE, 0, context);
  }
  CVodeSetLinearSolver(solver, linear, J);
  if (J) CVodeSetJacFn(solver, strcmp(method, "klu") ? dense : sparse);
  for (int i = 1; i < ROWS; i++) {
    for (double due = until * i / (ROWS - 1); t < due * (1 - 1e-14);) {
      int status = CVode(solver, due, x, &t, CV_NORMAL);
      if (status < 0) exit(1);
      if (status == CV_ROOT_RETURN) {
        CVodeGetRootInfo(solver, crossed);
        settle(t, NV_DATA_S(x), crossed);
        CVodeReInit(solver, t, x);
      }
    }
    memcpy(rows[i], NV_DATA_S(x), sizeof initial);
  }
  CVodeFree(&solver), SUNLinSolFree(linear), N_VDestroy(x), N_VDestroy(errors);
  if (J) SUNMatDestroy(J);
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc < 5) return fputs("usage: laws_cvode dense|klu|gmres UNTIL RELATIVE SECONDS\n", stderr), 2;
  SUNContext context;
  SUNContext_Create(0, &context);
  double least = INFINITY;
  do {
    double start = now();
    solve(argv[1], atof(argv[2]), atof(argv[3]), context);
    least = fmin(least, now() - start);
  } while (now() < atof(argv[4]));
  for (int i = 0; i < ROWS; i++)
    for (int s = 0; s < SPECIES; s++) printf("%.15g%c", rows[i][s], s + 1 < SPECIES ? ' ' : '\n');
  printf("seconds=%.7f\n", least);
}
