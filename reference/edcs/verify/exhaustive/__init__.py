"""Every reachable state of each layer, on a few vertices."""
