// A side module for main.c.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
extern int shared;
int host_twice(int);
long long host_wide(long long);
static const char* names[] = {"a", "bb"};
int counter = 5;
int* where = &shared;
static int inc(int x) { return x + counter++; }
int (*pick)(int) = inc;
__attribute__((constructor)) static void c(void) { puts("side ctor"); }
int side(int x) {
  int (*volatile f)(int) = host_twice;
  char* s = strdup(names[x & 1]);
  printf("side %s %d %lld\n", s, *where, host_wide(1LL << 35));
  free(s);
  return f(pick(x));
}
