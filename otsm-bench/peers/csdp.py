#!/usr/bin/env python3
"""Times CSDP on the relaxation of a matrix workload, to a relative gap of 1e-6: csdp.py FOLDER/NAME.json."""
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np


def sdpa(s, widths, rank):
    """Maximize tr(SZ)/2 over Z >= 0 with tr Z_ii = r and Z_ii + T_i = I, T_i >= 0."""
    entries = [f"0 1 {i + 1} {j + 1} {float(s[i, j]) / 2!r}" for i, j in zip(*np.nonzero(np.triu(s)))]
    sides, start = [], 0
    for block, width in enumerate(widths):
        sides.append(rank)
        entries += [f"{len(sides)} 1 {start + j} {start + j} 1" for j in range(1, width + 1)]
        for j in range(1, width + 1):
            for i in range(1, j + 1):
                sides.append(int(i == j))
                entries += [f"{len(sides)} 1 {start + i} {start + j} 1", f"{len(sides)} {block + 2} {i} {j} 1"]
        start += width
    head = [[len(sides)], [len(widths) + 1], [len(s), *widths], sides]
    return "\n".join([" ".join(map(str, line)) for line in head] + entries) + "\n"


workload = Path(sys.argv[1])
facts = json.loads(workload.read_text())
with tempfile.TemporaryDirectory() as folder:
    Path(folder, "p.dat-s").write_text(sdpa(np.load(workload.with_suffix(".npy")), facts["blocks"], facts["rank"]))
    Path(folder, "param.csdp").write_text("axtol=1e-6\natytol=1e-6\nobjtol=1e-6\n")
    times = []
    for _ in range(3):
        began = time.perf_counter()
        out = subprocess.run(["csdp", "p.dat-s"], cwd=folder, check=True, capture_output=True, text=True).stdout
        times.append(time.perf_counter() - began)
print(json.dumps({"seconds": min(times), "bound": float(re.search(r"Dual objective value: (\S+)", out)[1])}))
