"""Runs a WASI preview 1 command on Wasmtime, and prints its seconds of compiling to standard error.

usage: wasmtime-run.py [--dir HOST::GUEST | --env NAME=VALUE]... MODULE -- ARGS
"""
import os
import sys
import time

import wasmtime

words = sys.argv[1:]
wasi = wasmtime.WasiConfig()
environment = []
while len(words) > 1 and words[0] in ("--dir", "--env"):
    option, value, *words = words
    if option == "--dir":
        host, guest = value.split("::")
        wasi.preopen_dir(host, guest)
    else:
        environment.append(value.split("=", 1))
if words[1:2] != ["--"]:
    sys.exit(__doc__)
wasi.argv = [os.path.basename(words[0]), *words[2:]]
wasi.env = environment
wasi.inherit_stdin()
wasi.inherit_stdout()
wasi.inherit_stderr()

engine = wasmtime.Engine()
began = time.monotonic()
module = wasmtime.Module.from_file(engine, words[0])
print(f"compiled in {time.monotonic() - began:.3f}", file=sys.stderr, flush=True)

store = wasmtime.Store(engine)
store.set_wasi(wasi)
linker = wasmtime.Linker(engine)
linker.define_wasi()
try:
    linker.instantiate(store, module).exports(store)["_start"](store)
except wasmtime.ExitTrap as end:
    sys.exit(end.code)
