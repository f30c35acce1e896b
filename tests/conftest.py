import os

from hypothesis import HealthCheck, settings

# Seeded, and never timed: the first example of a test may have to compile a kernel.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_terminal_summary(terminalreporter):
    if _skips_in_ci(terminalreporter):
        terminalreporter.write_line("In CI a skipped test is a failure.", red=True)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter and _skips_in_ci(reporter):
        session.exitstatus = 1


def _skips_in_ci(reporter):
    return bool(os.environ.get("CI") and reporter.stats.get("skipped"))
