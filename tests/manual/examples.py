# SPDX-License-Identifier: GPL-2.0-only
"""`make examples`: the pictures of Documentation/examples, from the glass in their tests."""

import glass

from harness import kernel, suite
from harness.cache import ROOT, StepFailed


def main(_arguments: list[str]) -> int:
    images: dict[str, list[list[bytes]]] = {}
    for record in suite.Job(ROOT / "tests/system/test_examples.py", kernel.MAIN).records():
        if record.get("error"):
            raise StepFailed(record["error"])
        if record["kind"] == "glass":
            image = glass.as_pixels(record["dots"], record["colours"], pitch=3)
            images.setdefault(record["name"], []).append(image)
    for name, panels in images.items():
        path = ROOT / f"Documentation/examples/{name}.png"
        path.write_bytes(glass.as_png(glass.side_by_side(*panels)))
        print(f"Wrote {path.relative_to(ROOT)}")
    return 0 if images else 1
