#!/usr/bin/env python3
"""Runs a command, and prints its peak resident memory as Linux counts it: peak.py COMMAND [ARGUMENT ...]."""
import resource
import subprocess
import sys

subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print("megabytes:", resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
