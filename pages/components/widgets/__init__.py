"""Inputs that are tied to the workspace."""
