// setjmp and longjmp, across calls with 64-bit values.
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
static jmp_buf a, b;
__attribute__((noinline)) int64_t wide(int64_t x, double d, float f) {
  if (x < 0) longjmp(a, 7);
  return x * 3 + (int64_t)d + (int64_t)f;
}
__attribute__((noinline)) double deep(int n, jmp_buf* to) {
  volatile char pad[200];
  pad[0] = n;
  if (!n) longjmp(*to, n + 2);
  return deep(n - 1, to) + pad[0];
}
__attribute__((noinline)) void mid(void) {
  if (!setjmp(b))
    deep(10, &b);
  else {
    puts("inner");
    deep(5, &a);
  }
}
int64_t (*volatile fp)(int64_t, double, float) = wide;
int main(int c, char** v) {
  volatile int n = 0;
  int r = setjmp(a);
  printf("r %d\n", r);
  if (r == 0) {
    printf("%lld\n", fp(1LL << 40, 2.5, 3.5f));
    fp(-1, 0, 0);
  }
  if (r == 7) mid();
  for (volatile int i = 0; i < 20000; i++)
    if (!setjmp(b))
      deep(3, &b);
    else
      n++;
  printf("%d\n", n);
  return 3;
}
