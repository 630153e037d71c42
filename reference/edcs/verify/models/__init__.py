"""Proofs for all parameters, by Z3. `tasks` gathers the obligations of the other modules.

Import this package late: it needs the `verify` extra, and says so if that is absent.
"""

from edcs.errors import MissingExtraError

try:
    import z3  # noqa: F401
except ImportError as error:
    raise MissingExtraError("verify", "z3-solver") from error
