"""CrossHair on the shipped code: the integer kernels, and the layers under their contracts."""
