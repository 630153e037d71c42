"""Look for a trace with some property, in tasks that run on any Executor."""
