# SPDX-License-Identifier: GPL-2.0-only
"""On the newest kernel the graphic driver needs neither compat/ nor its changes to fbdev."""

import check
from harness import suite
from harness.cache import ROOT
from harness.layers import plain_drm

STAGE = "all"


def test_builds_and_lights_the_panel_with_the_stock_emulation():
    records = list(suite.Job(ROOT / "tests/guest/plain_drm.py", plain_drm.KERNEL).records())
    errors = [record["error"] or "" for record in records if record["kind"] == "result"]
    check.equal(errors, [""], "\n".join(record.get("text", "") for record in records))
