// TracesTest reads the line numbers of this file. With N as 4 and -O0, and as 5 and -O2:
// clang++ --target=wasm32 -gdwarf-N -O0 -fdebug-compilation-dir=. -c ledger.cc
// wasm-ld --no-entry --no-demangle ledger.o -o ledger-dwarfN.wasm
#include "ledger.h"

int dropped(int n) { return ledger::share(n, n + 1) + 1; }

__attribute__((noinline)) static int pay(int total, int people) {
  return ledger::share(total, people) + 1;
}

__attribute__((export_name("settle"))) int settle(int total, int people) {
  return pay(total, people) * 2;
}

__attribute__((export_name("peek"))) int peek(volatile int *first, volatile int *second) {
  int sum = *first;
  sum += *second;
  return sum;
}
