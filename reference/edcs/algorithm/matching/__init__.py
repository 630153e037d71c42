"""The matching that users see. It is found in H, where degrees are small and searching is cheap."""
