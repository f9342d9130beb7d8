// A main loop and a timer that outlive main.
#include <emscripten.h>
#include <emscripten/console.h>
#include <emscripten/html5.h>
#include <stdio.h>
static int n;
static void tick(void) {
  printf("tick %d\n", n);
  if (++n == 3) {
    emscripten_cancel_main_loop();
  }
}
static void later(void* a) {
  printf("later %s\n", (char*)a);
  emscripten_force_exit(4);
}
int main() {
  emscripten_console_log("log");
  emscripten_async_call(later, "x", 300);
  emscripten_set_main_loop(tick, 50, 1);
  puts("never");
}
