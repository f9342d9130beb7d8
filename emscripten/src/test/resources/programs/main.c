// A main module that shares functions and variables with side.c.
#include <stdio.h>
int shared = 42;
int host_twice(int x) { return 2 * x; }
long long host_wide(long long x) { return x + 1; }
int side(int);
extern int counter;
int main() {
  int (*volatile f)(int) = side;
  printf("%d\n", side(1));
  printf("%d %d\n", f(2), counter);
}
