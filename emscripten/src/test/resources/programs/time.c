// Calendars, clocks and a signal.
#define _GNU_SOURCE
#include <emscripten.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <time.h>
#include <unistd.h>
static void show(struct tm* t) {
  printf("%d-%d-%d %d:%d:%d w%d y%d dst%d off%ld\n", t->tm_year, t->tm_mon, t->tm_mday, t->tm_hour,
         t->tm_min, t->tm_sec, t->tm_wday, t->tm_yday, t->tm_isdst, t->tm_gmtoff);
}
static void h(int s) { printf("signal %d\n", s); }
int main() {
  time_t ts[] = {0, 951782400, 1690040000, 1704067199, -86401, 1609459200};
  char b[500];
  tzset();
  printf("%ld %d\n", timezone, daylight);
  for (int i = 0; i < 6; i++) {
    struct tm t;
    gmtime_r(ts + i, &t);
    show(&t);
    printf("%lld\n", (long long)timegm(&t));
    localtime_r(ts + i, &t);
    show(&t);
    printf("%lld %s", (long long)mktime(&t), ctime(ts + i));
    strftime(b, 500,
             "%a %A %b %B|%c|%C %d %D %e %F %g %G %h %H %I %j %m %M %p %r %R %S %T %u %w %x "
             "%X %y %Y %z %% %Ey %Od",
             &t);
    puts(b);
  }
  struct tm t = {.tm_year = 123, .tm_mon = 4, .tm_mday = 35, .tm_hour = -3, .tm_isdst = -1};
  printf("%lld\n", (long long)mktime(&t));
  show(&t);
  t = (struct tm){.tm_year = 123, .tm_mon = 6, .tm_mday = 1, .tm_hour = 12, .tm_isdst = 0};
  printf("%lld\n", (long long)mktime(&t));
  show(&t);
  t = (struct tm){.tm_year = 123, .tm_mon = 0, .tm_mday = 1, .tm_hour = 12, .tm_isdst = 1};
  printf("%lld\n", (long long)mktime(&t));
  show(&t);
  const char* in[][2] = {{"2015-03-05T23:51:47Z rest", "%Y-%m-%dT%H:%M:%SZ"},
                         {"Tuesday, 3 feb 98 07:05 PM", "%A, %d %b %y %I:%M %p"},
                         {"x", "%Y"},
                         {"12/31/99 23:59:59", "%D %T"}};
  for (int i = 0; i < 4; i++) {
    memset(&t, 0, sizeof t);
    char* e = strptime(in[i][0], in[i][1], &t);
    printf("[%s] ", e ? e : "null");
    show(&t);
  }
  printf("%zu %g\n", strftime(b, 3, "%Y", &t), difftime(10, 3));
  struct timespec a, c;
  clock_gettime(CLOCK_MONOTONIC, &a);
  usleep(20000);
  clock_gettime(CLOCK_MONOTONIC, &c);
  printf("slept %d\n", (c.tv_sec - a.tv_sec) * 1000 + (c.tv_nsec - a.tv_nsec) / 1000000 >= 19);
  struct timeval v;
  gettimeofday(&v, 0);
  timespec_get(&a, TIME_UTC);
  printf("%d %d %d %d\n", labs(v.tv_sec - time(0)) < 2, labs(a.tv_sec - time(0)) < 2, clock() >= 0,
         clock_getres(CLOCK_REALTIME, &a));
  printf("%d %d\n", emscripten_get_now() > 0, emscripten_random() < 1);
  signal(SIGUSR1, h);
  raise(SIGUSR1);
}
