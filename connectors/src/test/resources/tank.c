/* A store that gives GAIN times its set-point, under both FMI 2 and FMI 3. It notes its calls in the file TRACE.
 * Variables: 0 asked, 1 power, 2 level, 3 ambient, 4 fault. A fault makes its step fail, and chooses the message. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef void (*Logger)(void *, const char *, int, const char *, const char *, ...);

static Logger logger;

/* Not static, so that each FMU built from this file exports the same name. */
double gain(void) { return GAIN; }

static int note(const char *call, double *v) {
  FILE *trace = fopen(TRACE, "a");
  fprintf(trace, "%s %ld %ld\n", call, (long) v[0], (long) v[3]);
  fclose(trace);
  return 0;
}

static int advance(double *v) {
  v[1] = gain() * v[0];
  if (v[4] == 1) logger(0, "tank", 3, "error", "%s is %.0f K, 100%% over limit %d of %*ld in %s", "T", 371.0, -2, 3, 7L, "pipe");
  if (v[4] == 2) logger(0, "tank", 3, "error", "%g %g %g %g %g %g %g %g %d %d %g %d", 1., 2., 3., 4., 5., 6., 7., 8., 9, 10, 11., 12);
  if (v[4] == 3) logger(0, "tank", 3, "error", "no text at %s, 50 % off", (char *) 8);
  return v[4] ? 3 : 0;
}

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources, Logger *callbacks, int visible, int logging) {
  logger = *callbacks;
  return calloc(5, sizeof(double));
}
int fmi2SetupExperiment(double *v, int a, double tolerance, double from, int b, double to) { return 0; }
int fmi2EnterInitializationMode(double *v) { return note("enter", v); }
int fmi2ExitInitializationMode(double *v) { return note("exit", v); }
int fmi2SetReal(double *v, const unsigned *r, size_t n, const double *x) { v[*r] = *x; return 0; }
int fmi2GetReal(double *v, const unsigned *r, size_t n, double *x) { *x = v[*r]; return 0; }
int fmi2DoStep(double *v, double at, double seconds, int final) { return advance(v); }
int fmi2Terminate(double *v) { return note("terminate", v); }
void fmi2FreeInstance(double *v) { note("free", v); free(v); }

void *fmi3InstantiateCoSimulation(void) { return calloc(5, sizeof(double)); }
int fmi3EnterInitializationMode(double *v, bool a, double tolerance, double from, bool b, double to) { return note("enter", v); }
int fmi3ExitInitializationMode(double *v) { return note("exit", v); }
int fmi3SetFloat64(double *v, const unsigned *r, size_t n, const double *x, size_t m) { v[*r] = *x; return *r < 2 ? 3 : 0; }
int fmi3GetFloat64(double *v, const unsigned *r, size_t n, double *x, size_t m) { *x = v[*r]; return *r < 2 ? 3 : 0; }
int fmi3SetFloat32(double *v, const unsigned *r, size_t n, const float *x, size_t m) { v[*r] = *x; return *r < 2 ? 0 : 3; }
int fmi3GetFloat32(double *v, const unsigned *r, size_t n, float *x, size_t m) { *x = v[*r]; return *r < 2 ? 0 : 3; }
int fmi3DoStep(double *v, double at, double seconds, bool final, bool *event, bool *end, bool *early, double *reached) { return advance(v); }
int fmi3Terminate(double *v) { return note("terminate", v); }
void fmi3FreeInstance(double *v) { note("free", v); free(v); }
