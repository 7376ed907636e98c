# SPDX-License-Identifier: GPL-2.0-only
"""A file that a chosen kernel cannot run is neither run nor counted."""

import argparse

import check
from harness import suite


def select(stages, files="", kernels=None):
    options = argparse.Namespace(files=files, k="", shuffle="", kernel=kernels, stages=stages)
    return suite.select(options)


@check.cases([("character_dimmer", "6.12", "debug"), ("storm", "debug:6.1", "6.1")])
def test_file_that_a_kernel_cannot_run_is_set_apart(name, fit, unfit):
    chosen = select("all", name, [fit, unfit])
    check.equal([[job.kernel for job in jobs] for jobs in chosen], [[fit], [unfit]])


def test_ci_repeats_no_file_of_the_main_kernel():
    early, late = (select(stages)[0] for stages in ("check,test,ci", "all"))
    check.equal(len({job.path for job in early}), len(early))
    assert "system/kunit on debug" in map(str, late)
    assert "system/graphic_removal on debug" in map(str, early)
