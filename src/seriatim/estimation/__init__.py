"""Estimate the true order. docs/estimate.md has the method, and how its constants were chosen."""
