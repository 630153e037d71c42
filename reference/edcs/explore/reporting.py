"""The public name of `write_report`. The page is made in `edcs.report`."""

from edcs.report.run_page import write_report

__all__ = ["write_report"]
