// Threads with a mutex and a variable of their own.
#include <pthread.h>
#include <stdio.h>
static pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
static long sum;
static _Thread_local int mine = 5;
static void* work(void* a) {
  for (int i = 0; i < 100000; i++) {
    pthread_mutex_lock(&m);
    sum += (long)a;
    pthread_mutex_unlock(&m);
  }
  mine += (long)a;
  printf("done\n");
  return (void*)(long)mine;
}
int main() {
  pthread_t t[4];
  for (long i = 0; i < 4; i++) pthread_create(t + i, 0, work, (void*)(i + 1));
  long r = 0;
  for (int i = 0; i < 4; i++) {
    void* x;
    pthread_join(t[i], &x);
    r += (long)x;
  }
  printf("%ld %ld\n", sum, r);
}
