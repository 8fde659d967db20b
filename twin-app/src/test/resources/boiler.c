/* A boiler that reaches its set-point with a first-order lag, under both FMI 2 and FMI 3.
 * Variables: 0 asked, 1 heat, 2 gas, 3 efficiency, 4 lag in seconds. A negative lag makes it hang. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  void (*log)(void *, const char *, int, const char *, const char *);
  void *(*allocate)(size_t, size_t);
} Callbacks;

static double *start(double *v) {
  v[3] = 0.9;
  return v;
}

static int advance(double *v, double seconds) {
  while (v[4] < 0) sleep(1);
  v[1] += (v[0] - v[1]) * seconds / (seconds + v[4]);
  v[2] = v[1] / v[3];
  return v[3] > 1 ? 3 : 0;
}

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources, Callbacks *c, int visible, int logging) {
  c->log(0, name, 0, "info", "instantiating");
  return type == 1 && !strcmp(guid, "boiler-1") && !strncmp(resources, "file:", 5) ? start(c->allocate(5, sizeof(double))) : 0;
}
int fmi2SetupExperiment(double *v, int a, double tolerance, double from, int b, double to) { return 0; }
int fmi2EnterInitializationMode(double *v) { return 0; }
int fmi2ExitInitializationMode(double *v) { return 0; }
int fmi2SetReal(double *v, const unsigned *r, size_t n, const double *x) { v[*r] = *x; return n == 1 ? 0 : 3; }
int fmi2GetReal(double *v, const unsigned *r, size_t n, double *x) { *x = v[*r]; return n == 1 ? 0 : 3; }
int fmi2DoStep(double *v, double at, double seconds, int final) { return advance(v, seconds); }
void fmi2FreeInstance(double *v) { free(v); }

void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible, bool logging, bool events,
                                  bool early, const unsigned *required, size_t count, void *environment,
                                  void (*log)(void *, int, const char *, const char *), void *update) {
  log(environment, 0, "info", "instantiating");
  return !strcmp(token, "boiler-1") && !events && !early && !count && !update ? start(calloc(5, sizeof(double))) : 0;
}
int fmi3EnterInitializationMode(double *v, bool a, double tolerance, double from, bool b, double to) { return 0; }
int fmi3ExitInitializationMode(double *v) { return 0; }
int fmi3SetFloat64(double *v, const unsigned *r, size_t n, const double *x, size_t m) { v[*r] = *x; return n == m ? 0 : 3; }
int fmi3GetFloat64(double *v, const unsigned *r, size_t n, double *x, size_t m) { *x = v[*r]; return n == m ? 0 : 3; }
int fmi3DoStep(double *v, double at, double seconds, bool final, bool *event, bool *end, bool *early, double *reached) {
  *event = *end = *early = false;
  *reached = at + seconds;
  return advance(v, seconds);
}
void fmi3FreeInstance(double *v) { free(v); }
