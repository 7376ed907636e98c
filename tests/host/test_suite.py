# SPDX-License-Identifier: GPL-2.0-only
"""Which files run on which kernels. Each kernel adds minutes to a first run."""

import argparse

import check
from harness import kernel, suite


def select(stages, files="", kernels=None):
    options = argparse.Namespace(files=files, k="", shuffle="", kernel=kernels, stages=stages)
    return suite.select(options)


def booted(*choice):
    jobs, _ = select(*choice)
    assert jobs
    return {job.boots for job in jobs} - {None}


@check.cases(
    {
        "check": ("check", set()),
        "test": ("check,test", {kernel.MAIN}),
        "test-all": ("check,test,all", {kernel.MAIN, "armhf", "debug", "rt"}),
    }
)
def test_stage_builds_no_other_kernel(stages, kernels):
    check.equal(booted(stages), kernels)


@check.cases([("debug", "debug:6.12"), ("rt", "rt:newest"), ("armhf", "armhf")])
def test_only_a_file_with_sockets_takes_the_build_with_a_network(name, online):
    check.equal(booted("all", "tool_lcdproc", [name]), {online})
    check.equal(booted("all", "character_text", [name]), {name})


@check.cases([("character_dimmer", "6.12", "debug"), ("storm", "debug:6.1", "6.1")])
def test_file_that_a_kernel_cannot_run_is_set_apart(name, fit, unfit):
    chosen = select("all", name, [fit, unfit])
    check.equal([[job.kernel for job in jobs] for jobs in chosen], [[fit], [unfit]])
