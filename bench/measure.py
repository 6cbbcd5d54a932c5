"""Runs a command and prints its wall time, peak memory, status and output as JSON. Node cannot see a child's memory."""

import json
import resource
import subprocess
import sys
import time

started = time.perf_counter()
result = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, check=False)
milliseconds = (time.perf_counter() - started) * 1000
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
json.dump({"ms": milliseconds, "mb": megabytes, "status": result.returncode, "output": result.stdout.decode()}, sys.stdout)
