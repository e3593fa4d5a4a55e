"""What every output shows, worked out once from a result and its input."""
